using Gavel.Protocol;

namespace Gavel.Audit;

/// <summary>An order, by the exchange's number and by the names that people know.</summary>
internal sealed record Party(long OrderId, string Order, string Firm);

internal enum Fate
{
    Counted,

    /// <summary>Received in time, but reached only after the ceiling.</summary>
    Missed,

    /// <summary>Received once the auction was over.</summary>
    Late,

    /// <summary>It broke some other rule.</summary>
    Rejected,
}

/// <param name="Number">Its place in the play, from 0.</param>
internal sealed record ResponseRecord(
    long Number, Party Party, int Quantity, Price Price, long ReceivedNs, long HandledNs, Fate Fate, Reason Reason)
{
    public long WaitNs => HandledNs - ReceivedNs;

    public bool IsTimely => Fate is Fate.Counted or Fate.Missed;
}

/// <summary>Where the other side of a fill came from.</summary>
internal enum Source
{
    Response,
    Initiator,
    Book,
    Legs,
}

/// <param name="Other">Null in legging.</param>
internal sealed record FillRecord(long TimeNs, int Quantity, Price Price, Party Auctioned, Party? Other, Source Source)
{
    /// <summary>Whether the other side is a Priority Customer.</summary>
    public bool IsCustomer { get; init; }
}

/// <summary>One auction, as a recording tells it. Responses that it did not count go on being added after its end.</summary>
internal sealed class AuctionRecord(AuctionStarted start, long startNs, Symbol classSymbol, string series)
{
    /// <summary>Past this many, responses and fills are counted but not listed.</summary>
    public const int MaxListed = 10_000;

    private const int SharesPerContract = 100;

    public long Id => start.AuctionId;
    public AuctionType Type => start.Type;
    public Symbol Class => classSymbol;
    public int SeriesId => start.Series;
    public string Series => series;
    public Side Side => start.Side;
    public int Quantity => start.Quantity;

    /// <summary>The price announced; in a cross, the stop price.</summary>
    public Price Price => start.Price;

    /// <summary>A FLEX auction in percentage terms has no price improvement in dollars.</summary>
    public bool IsInPercent { get; init; }

    public long StartNs => startNs;

    /// <summary>When its period ends, or would have.</summary>
    public long EndNs => start.EndNs;

    /// <summary>When the matcher ended it.</summary>
    public long ExecutedNs { get; private set; }

    /// <summary>Null while it runs.</summary>
    public AuctionEndCause? Cause { get; private set; }

    public long GraceUsedNs { get; private set; }

    /// <summary>The firm whose order ended it early, if one did.</summary>
    public string? EndedBy { get; private set; }

    /// <summary>The command in which it ended, and that command's place in the play.</summary>
    public (Template Kind, long Number) EndedIn { get; private set; }

    /// <summary>What is auctioned: one order or, in a SCOA, several.</summary>
    public List<Party> Orders { get; } = [];

    /// <summary>The Initiating Order of a cross.</summary>
    public List<Party> Contras { get; } = [];

    public List<ResponseRecord> Responses { get; } = [];
    public List<FillRecord> Fills { get; } = [];

    public int Counted { get; private set; }

    /// <summary>Those counted that the matcher reached only after the period's end.</summary>
    public int CountedInGrace { get; private set; }
    public int Missed { get; private set; }
    public int Late { get; private set; }
    public int Filled { get; private set; }

    /// <summary>What the auctioned orders saved against the price at which the auction started.</summary>
    public decimal ImprovementDollars { get; private set; }

    public decimal ImprovementOf(Price price, int quantity) =>
        IsInPercent ? 0 : (Side == Side.Buy ? Price - price : price - Price).ToDollars() * quantity * SharesPerContract;

    public void Add(ResponseRecord response)
    {
        Counted += response.Fate == Fate.Counted ? 1 : 0;
        CountedInGrace += response.Fate == Fate.Counted && response.HandledNs >= EndNs ? 1 : 0;
        Missed += response.Fate == Fate.Missed ? 1 : 0;
        Late += response.Fate == Fate.Late ? 1 : 0;
        if (Responses.Count < MaxListed)
            Responses.Add(response);
    }

    public void Add(FillRecord fill)
    {
        Filled += fill.Quantity;
        ImprovementDollars += ImprovementOf(fill.Price, fill.Quantity);
        if (Fills.Count < MaxListed)
            Fills.Add(fill);
    }

    public void End(in AuctionEnded end, long nowNs, string? endedBy, (Template Kind, long Number) endedIn) =>
        (Cause, GraceUsedNs, ExecutedNs, EndedBy, EndedIn) = (end.Cause, end.GraceUsedNs, nowNs, endedBy, endedIn);
}
