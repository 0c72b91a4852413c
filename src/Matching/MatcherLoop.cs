namespace Gavel.Matching;

/// <summary>A command, and how it reached the queue.</summary>
/// <param name="receivedNs">Its receive time. These never decrease along the queue.</param>
/// <param name="rawStampNs">The stamp that it came with, before any was raised to keep that order.</param>
/// <param name="source">The gateway that sent it; zero for the engine's own commands.</param>
/// <param name="linkSequence">A request's number on its gateway's link; otherwise zero.</param>
internal readonly ref struct Arrival(
    ReadOnlySpan<byte> command, long receivedNs, long rawStampNs, int source, long linkSequence = 0)
{
    public ReadOnlySpan<byte> Command { get; } = command;
    public long ReceivedNs { get; } = receivedNs;
    public long RawStampNs { get; } = rawStampNs;
    public int Source { get; } = source;
    public long LinkSequence { get; } = linkSequence;
}

/// <summary>The engine's one queue, as the matcher sees it.</summary>
internal interface IInbox
{
    /// <summary>Every message received before this time has been put in the queue.</summary>
    long WatermarkNs { get; }

    /// <summary>The message stays valid, and at the front, until <see cref="Pop"/>.</summary>
    bool TryPeek(out Arrival next);

    void Pop();
}

internal interface IRecorder
{
    /// <summary>Takes a command with all its events. The spans are valid only during the call.</summary>
    void Record(in Arrival arrival, long handledNs, ReadOnlySpan<byte> events);
}

internal enum LoopStep
{
    Idle,
    Timer,
    Message,
}

/// <summary>
/// Feeds the matcher one message at a time, and asks its clock before each one whether something is due.
/// The daemon and the simulator both run this loop; they differ in where the time comes from. One thread owns it.
/// </summary>
internal sealed class MatcherLoop(Matcher matcher, IInbox inbox, IRecorder recorder)
{
    /// <summary>Takes one timer decision, or else handles one message.</summary>
    public LoopStep Step(long nowNs)
    {
        // The watermark is read first: read after an empty queue, it might vouch for a message queued in between.
        var watermarkNs = inbox.WatermarkNs;
        var hasMessage = inbox.TryPeek(out var next);
        var caughtUpToNs = hasMessage ? next.ReceivedNs : watermarkNs;

        if (matcher.TryDecide(nowNs, caughtUpToNs, out var decision))
        {
            Handle(new Arrival(decision, nowNs, nowNs, source: 0), nowNs);
            return LoopStep.Timer;
        }

        if (!hasMessage)
            return LoopStep.Idle;

        Handle(next, nowNs);
        inbox.Pop();
        return LoopStep.Message;
    }

    /// <summary>
    /// Handles and records a command that does not come through the queue, such as those that list the classes.
    /// </summary>
    public void Handle(in Arrival arrival, long nowNs) =>
        recorder.Record(arrival, nowNs, matcher.Handle(arrival.Command, arrival.ReceivedNs, nowNs));
}
