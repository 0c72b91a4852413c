using Gavel.Matching;

namespace Gavel.Audit;

/// <summary>
/// The production matcher and its loop, for a caller that knows when the engine reaches each message. The loop still takes every
/// timer decision, and is told through the watermark how far the queue has come.
/// </summary>
internal sealed class PacedMatcher : IInbox
{
    private readonly MatcherLoop _loop;

    public PacedMatcher(Matcher matcher, IRecorder recorder) =>
        (Matcher, _loop) = (matcher, new MatcherLoop(matcher, this, recorder));

    public Matcher Matcher { get; }

    public long WatermarkNs { get; private set; }

    /// <summary>Takes the decisions that are due before a message, which the engine reaches at this time.</summary>
    public void Reach(long receivedNs, long nowNs, in Lull lull)
    {
        CatchUp(Math.Min(receivedNs, nowNs), nowNs, lull);
        while (TryDecide(nowNs, caughtUpToNs: receivedNs))
        {
        }
    }

    /// <summary>Takes what falls due by a time before which nothing more was received.</summary>
    public void CatchUp(long dueByNs, long notAfterNs, in Lull lull)
    {
        while (Matcher.NextDueNs <= dueByNs)
            DecideNext(notAfterNs, lull);
    }

    /// <summary>Lets the running auctions end, after the last message.</summary>
    public void RunOut(in Lull lull)
    {
        while (Matcher.HasAuctions)
            DecideNext(long.MaxValue, lull);
    }

    public bool TryDecide(long nowNs, long caughtUpToNs)
    {
        WatermarkNs = caughtUpToNs;
        return _loop.Step(nowNs) != LoopStep.Idle;
    }

    public void Handle(in Arrival arrival, long nowNs) => _loop.Handle(arrival, nowNs);

    bool IInbox.TryPeek(out Arrival next)
    {
        next = default;
        return false;
    }

    void IInbox.Pop() => throw new InvalidOperationException("Messages are handed over, not queued.");

    private void DecideNext(long notAfterNs, in Lull lull)
    {
        var dueNs = Matcher.NextDueNs;
        var nowNs = Math.Min(notAfterNs, Math.Max(dueNs + lull.WakeUpNs, lull.FreeNs));
        Invariant.Holds(TryDecide(nowNs, caughtUpToNs: dueNs), "what is due is decided once the queue has caught up");
    }
}

/// <summary>The time between two messages.</summary>
/// <param name="FreeNs">When the engine had finished the first.</param>
/// <param name="WakeUpNs">How long after something falls due an idle engine gets to it.</param>
internal readonly record struct Lull(long FreeNs, long WakeUpNs = 0);
