using Gavel.Protocol;
using Gavel.Protocol.Boe;

namespace Gavel.Client;

/// <summary>
/// Lays out requests in BOE, with <see cref="OrderWriter"/> and <see cref="ComplexWriter"/>. Sequence numbers stay zero,
/// which means "the next", and firms stay blank, which means the port's.
/// </summary>
internal static class RequestWriter
{
    private const int MaxCustomGroups = 10;

    /// <summary>In the order of the bits of <see cref="ResetLevels"/>.</summary>
    private static ReadOnlySpan<byte> ResetLetters => "SFGCTE"u8;

    /// <summary>In the order of <see cref="Books"/>.</summary>
    private static ReadOnlySpan<byte> BooksLetters => "BSC"u8;

    private static long SendTimeNs => (DateTime.UtcNow - DateTime.UnixEpoch).Ticks * TimeSpan.NanosecondsPerTick;

    public static ref T Add<T>(this BoeConnection connection) where T : unmanaged, IBoeMessage =>
        ref BoeFrame.Write<T>(connection.Reserve(BoeFrame.SizeOf<T>()));

    public static ref T Add<T, TEntry>(this BoeConnection connection, int count, out Span<TEntry> entries)
        where T : unmanaged, IBoeMessage
        where TEntry : unmanaged =>
        ref BoeFrame.Write<T, TEntry>(connection.Reserve(BoeFrame.SizeOf<T, TEntry>(count)), count, out entries);

    public static void AddLogin(this BoeConnection connection, BoeLogin login)
    {
        ref var message = ref connection.Add<BoeLoginRequest>();
        message.SessionId = Text4.From(login.SessionId);
        message.SessionSubId = Text4.From(login.SessionSubId);
        message.Password = Text10.From(login.Password);
        message.ReplayInstruction = BoeReplayInstruction.Skip;
    }

    public static void AddQuotes(this BoeConnection connection, in QuoteTerms terms, ReadOnlySpan<Quote> quotes)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(quotes.Length, QuoteTerms.MaxQuotes);
        var id = ShortId(terms.Id);
        ref var message = ref connection.Add<BoeQuoteUpdate, BoeQuote>(quotes.Length, out var entries);
        message.QuoteUpdateID = id;
        message.CustomGroupID = terms.CustomGroup;
        message.SendTime = SendTimeNs;
        message.PostingInstruction = terms.Posting;
        message.SizeModifier = (byte)(terms.Reduce ? 'R' : '\0');
        message.QuoteCnt = (byte)quotes.Length;
        for (var i = 0; i < quotes.Length; i++)
        {
            entries[i].QuoteSymbol = BoeText.QuoteSymbolOf(quotes[i].Series);
            entries[i].Side = quotes[i].Side.Code();
            entries[i].Price = quotes[i].Price;
            entries[i].OrderQty = (uint)quotes[i].Quantity;
        }
    }

    public static void AddMassCancel(this BoeConnection connection, in CancelScope scope)
    {
        ref var message = ref connection.Add<BoeMassCancelOrder>();
        message.MassCancelID = scope.Id;
        message.ClearingFirm = scope.Efid;
        message.RiskRoot = scope.Class;
        message.MassCancelInst = InstructionOf(scope);
        message.SendTime = SendTimeNs;
    }

    public static void AddPurge(this BoeConnection connection, in CancelScope scope, ReadOnlySpan<ushort> customGroups)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(customGroups.Length, MaxCustomGroups);
        ref var message = ref connection.Add<BoePurgeOrders, ushort>(customGroups.Length, out var entries);
        message.MassCancelID = scope.Id;
        message.ClearingFirm = scope.Efid;
        message.RiskRoot = scope.Class;
        message.MassCancelInst = InstructionOf(scope);
        message.SendTime = SendTimeNs;
        message.CustomGroupIDCnt = (byte)customGroups.Length;
        customGroups.CopyTo(entries);
    }

    public static void AddReset(this BoeConnection connection, in RiskReset reset)
    {
        var id = ShortId(reset.Id);
        ref var message = ref connection.Add<BoeResetRisk>();
        message.RiskStatusID = id;
        message.ClearingFirm = reset.Efid;
        message.RiskRoot = reset.Class;
        message.CustomGroupID = reset.CustomGroup;
        for (var (bit, length) = (0, 0); bit < ResetLetters.Length; bit++)
        {
            if (((int)reset.Levels & (1 << bit)) != 0)
                message.RiskReset[length++] = ResetLetters[bit];
        }
    }

    public static BoeSide Code(this Side side) => side == Side.Buy ? BoeSide.Buy : BoeSide.Sell;

    /// <summary>It always asks for the count, which is then the request's one answer.</summary>
    private static Text8 InstructionOf(in CancelScope scope)
    {
        Text8 instruction = default;
        instruction[0] = (byte)(scope.Lockout || !scope.Efid.IsEmpty ? 'F' : 'A');
        instruction[1] = (byte)(scope.Quiet ? 'S' : 'B');
        instruction[2] = (byte)(scope.Lockout ? 'L' : 'N');
        instruction[3] = BooksLetters[(int)scope.Books];
        return instruction;
    }

    private static Text16 ShortId(in ClOrdId id)
    {
        Text16 text = default;
        return BoeText.Trim(id).TryCopyTo(text) ? text : throw new ArgumentException("At most 16 characters fit.", nameof(id));
    }
}
