using Gavel.Protocol;

namespace Gavel.Matching;

// What falls due, and in which order: the ends of auctions, the timers of the day and the steps of drill-throughs.
internal sealed partial class Matcher
{
    private readonly byte[] _decision = new byte[64];

    /// <summary>The earliest time at which something falls due, once the queue has caught up with it.</summary>
    public long NextDueNs => Math.Min(_clock.NextEndNs, NextTimerNs);

    /// <summary>The earliest time at which something falls due however far behind the queue is.</summary>
    public long NextCeilingNs => _clock.NextCeilingNs;

    public bool HasAuctions => _clock.Next is not null;

    private long NextTimerNs => Math.Min(_drills.NextStepNs, _timers.NextNs);

    /// <summary>Gives the command that must be handled before the next message, if there is one. It changes nothing.</summary>
    /// <param name="caughtUpToNs">Every message received before this time has been handled.</param>
    public bool TryDecide(long nowNs, long caughtUpToNs, out ReadOnlySpan<byte> decision)
    {
        var writer = new SbeWriter(_decision);

        // An auction that ends at the same instant as a timer goes first.
        var isTimerDue = NextTimerNs <= Math.Min(nowNs, caughtUpToNs) && NextTimerNs < _clock.NextEndNs;
        if (isTimerDue && _timers.NextNs <= _drills.NextStepNs)
            writer.Write(new FireTimer { Number = _timers.NextNumber });
        else if (isTimerDue)
            writer.Write(_drills.NextStep);
        else if (_clock.Decide(nowNs, caughtUpToNs) is { } end)
            writer.Write(end);
        decision = writer.Written;
        return !decision.IsEmpty;
    }
}
