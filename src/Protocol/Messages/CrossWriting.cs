namespace Gavel.Protocol;

internal static class CrossWriting
{
    /// <summary>Writes a cross with both of its groups. Only a complex FLEX one has leg prices.</summary>
    public static void WriteCross(
        this ref SbeWriter writer, in NewCross cross, scoped ReadOnlySpan<NewCross.ContrasEntry> contras,
        scoped ReadOnlySpan<NewCross.LegPricesEntry> legPrices = default)
    {
        writer.Write(cross);
        contras.CopyTo(writer.WriteEntries<NewCross.ContrasEntry>(contras.Length));
        legPrices.CopyTo(writer.WriteEntries<NewCross.LegPricesEntry>(legPrices.Length));
    }
}
