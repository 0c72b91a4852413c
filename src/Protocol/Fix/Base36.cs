namespace Gavel.Protocol.Fix;

/// <summary>How FIX writes the ids that BOE and PITCH carry as numbers.</summary>
internal static class Base36
{
    private const string Digits = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ";

    public static string ExecId(long id) => Write(id).PadLeft(9, '0');

    /// <summary>An OrderID or an AuctionID.</summary>
    public static string Id(long id) => Write(id).PadLeft(12, '0');

    public static bool TryRead(ReadOnlySpan<char> text, out long id)
    {
        id = 0;
        foreach (var character in text)
        {
            var digit = Digits.IndexOf(char.ToUpperInvariant(character), StringComparison.Ordinal);
            if (digit < 0 || id > (long.MaxValue - digit) / 36)
                return false;
            id = (id * 36) + digit;
        }

        return !text.IsEmpty;
    }

    private static string Write(long id) => (id < 36 ? "" : Write(id / 36)) + Digits[(int)(id % 36)];
}
