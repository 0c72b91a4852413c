using Gavel.Matching;
using Gavel.Protocol;
using Gavel.Venue;

namespace Gavel.Simulation;

/// <summary>
/// The engine's queue and clock in a scenario. A message is in the queue once the clock has reached its time. The clock moves
/// only by the cost of a message, or while there is nothing to do.
/// </summary>
internal sealed class VirtualInbox(List<ScenarioStep> steps, long midnightNs) : IInbox
{
    // A firm's command is the longest.
    private readonly byte[] _command = new byte[FirmSettings.MaxCommandLength];
    private int _front;
    private int _copiesTaken;
    private long _timeNs;

    public long NowNs => midnightNs + _timeNs;

    /// <summary>Nothing is ever on its way: whatever has been received is in the queue.</summary>
    public long WatermarkNs => NowNs;

    public bool IsFinished => _front == steps.Count;

    public double ShareTaken => (double)_front / steps.Count;

    public long FrontCostNs => IsFinished ? 0 : steps[_front].CostNs;

    private bool FrontHasArrived => !IsFinished && steps[_front].TimeNs <= _timeNs;

    public bool TryPeek(out Arrival next)
    {
        while (FrontHasArrived && (_copiesTaken == steps[_front].Count || steps[_front].IsNeeded?.Invoke() == false))
            (_front, _copiesTaken) = (_front + 1, 0);

        next = default;
        if (!FrontHasArrived)
            return false;

        var step = steps[_front];
        var writer = new SbeWriter(_command);
        step.Write!(ref writer);
        next = new Arrival(writer.Written, midnightNs + step.TimeNs, midnightNs + step.TimeNs, source: 0);
        return true;
    }

    public void Pop()
    {
        _timeNs += steps[_front].CostNs;
        _copiesTaken++;
    }

    /// <summary>Lets the clock run to the next line, or to the given time if that is sooner.</summary>
    public void Idle(long notPastNs) =>
        _timeNs = Math.Min(IsFinished ? long.MaxValue : steps[_front].TimeNs, notPastNs - midnightNs);
}
