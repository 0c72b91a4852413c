using Gavel.Protocol;
using Gavel.Transport;
using Gavel.Venue;

namespace Gavel.OrderHandler;

/// <summary>
/// The order handler of one gateway: its links to the engines, and the ports that share them.
/// The gateway's thread owns it and all that it hands out.
/// </summary>
internal sealed class OrderRouter(EngineLink[] links, SeriesUnits series, IClock clock) : IMessageHandler
{
    public IReadOnlyList<EngineLink> Links => links;

    /// <summary>Messages from the engines' side that were malformed, of the wrong kind, or for no port of this gateway.</summary>
    public long DroppedMessages { get; private set; }

    public long NextDeadlineNs
    {
        get
        {
            var deadlineNs = long.MaxValue;
            foreach (var link in links)
                deadlineNs = Math.Min(deadlineNs, link.NextDeadlineNs);
            return deadlineNs;
        }
    }

    public OrderPort AddPort(PortSettings settings, IPortListener listener) => new(settings, listener, links, series, clock);

    public int DoWork()
    {
        var work = 0;
        foreach (var link in links)
            work += link.DoWork();
        return work;
    }

    public bool OnMessage(in InboundMessage message)
    {
        var unit = LinkStreams.EngineOf(message.StreamId);
        foreach (var link in links)
        {
            if (link.Unit == unit && !(Schema.IsWellFormed(message.Bytes) && link.TryTake(message, series)))
                DroppedMessages++;
        }

        return true;
    }
}
