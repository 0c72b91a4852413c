using Gavel.Protocol;
using Gavel.Transport;

namespace Gavel.Audit;

/// <summary>One firm's mass cancels of every kind, or those of all firms.</summary>
internal sealed class CancelFigures
{
    private (long Second, long Count) _latest;

    public long MassCancels { get; private set; }
    public long Purges { get; private set; }
    public long Disconnects { get; private set; }
    public long Requests => MassCancels + Purges + Disconnects;

    /// <summary>Orders and quotes.</summary>
    public long Cancelled { get; private set; }
    public long Largest { get; private set; }

    /// <summary>The most that one engine received in one second of the clock.</summary>
    public long BusiestSecond { get; private set; }

    public void Add(in MassCancelled answer)
    {
        MassCancels += answer.Kind == MassCancelKind.MassCancel ? 1 : 0;
        Purges += answer.Kind == MassCancelKind.Purge ? 1 : 0;
        Disconnects += answer.Kind == MassCancelKind.Disconnect ? 1 : 0;
        Cancelled += answer.Count;
        Largest = Math.Max(Largest, answer.Count);
        var second = answer.ReceivedNs / Nanos.PerSecond;
        _latest = (second, second == _latest.Second ? _latest.Count + 1 : 1);
        BusiestSecond = Math.Max(BusiestSecond, _latest.Count);
    }

    public void BeginEngine() => _latest = default;
}

/// <summary>The COAs and SCOAs that one firm's orders ended early.</summary>
internal sealed class EarlyEndFigures
{
    /// <summary>From so many on, the report calls it repeated. The rule names no number.</summary>
    public const int Repeated = 3;

    private long _cutNs;

    public long Coas { get; private set; }
    public long Scoas { get; private set; }
    public long Auctions => Coas + Scoas;

    /// <summary>How much of its period an auction had left.</summary>
    public double MeanCutNs => (double)_cutNs / Auctions;

    public long LateResponses { get; private set; }

    /// <summary>The auction that it ended last, to look into.</summary>
    public (long Ns, long AuctionId) Latest { get; private set; }

    public void Add(AuctionRecord auction)
    {
        Coas += auction.Type == AuctionType.Coa ? 1 : 0;
        Scoas += auction.Type == AuctionType.Scoa ? 1 : 0;
        _cutNs += Math.Max(0, auction.EndNs - auction.ExecutedNs);
        LateResponses += auction.Late;
        if (auction.ExecutedNs >= Latest.Ns)
            Latest = (auction.ExecutedNs, auction.Id);
    }
}
