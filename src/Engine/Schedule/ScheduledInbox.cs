using Gavel.Matching;

namespace Gavel.Engine;

/// <summary>
/// The engine's queue with the schedule's commands merged in by time: each comes after all that was received before it was due,
/// and ahead of all the rest, however long the backlog. The matcher's thread owns it.
/// </summary>
internal sealed class ScheduledInbox(IInbox arrivals, Scheduler scheduler) : IInbox
{
    private bool _frontIsScheduled;

    public long WatermarkNs => arrivals.WatermarkNs;

    public bool TryPeek(out Arrival next)
    {
        var (dueNs, watermarkNs) = (scheduler.NextDueNs, arrivals.WatermarkNs);
        var hasArrival = arrivals.TryPeek(out next);
        _frontIsScheduled = dueNs != long.MaxValue && dueNs <= (hasArrival ? next.ReceivedNs : watermarkNs);
        if (_frontIsScheduled)
            next = new Arrival(scheduler.Next, dueNs, dueNs, source: 0);
        return hasArrival || _frontIsScheduled;
    }

    public void Pop()
    {
        if (_frontIsScheduled)
            scheduler.Pop();
        else
            arrivals.Pop();
    }
}
