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
    private readonly Dictionary<ushort, OrderPort> _ports = [];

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

    public OrderPort AddPort(PortSettings settings, IPortListener listener)
    {
        var port = new OrderPort(settings, listener, links, series, clock);
        _ports.Add(settings.Id, port);
        return port;
    }

    public int DoWork()
    {
        var work = 0;
        var nowNs = clock.NowNs;
        foreach (var link in links)
            work += link.DoWork(nowNs);
        return work;
    }

    bool IMessageHandler.OnMessage(in InboundMessage message)
    {
        OnEngineMessage(LinkStreams.EngineOf(message.StreamId), message.Bytes, (uint)message.ReservedValue);
        return true;
    }

    /// <param name="sequence">A reply's number among those of its engine to its port, or zero.</param>
    public void OnEngineMessage(int unit, ReadOnlySpan<byte> message, uint sequence)
    {
        if (!Schema.IsWellFormed(message) || !TryDeliver(unit, message, sequence))
            DroppedMessages++;
    }

    private bool TryDeliver(int unit, ReadOnlySpan<byte> message, uint sequence)
    {
        var template = Schema.TemplateOf(message);
        if (template == Template.LinkWelcome)
        {
            OnWelcome(unit, new SbeReader(message));
            return true;
        }

        if (template == Template.AddSeries)
            return series.TryAdd(unit, ListedSeries.Of(SbeReader.Read<AddSeries>(message)));
        if (!template.IsReply() || template.IsSequenced() != (sequence != 0))
            return false;
        if (!_ports.TryGetValue(MessageKinds.PortOf(message), out var port))
            return false;
        port.RouteTo(unit)!.OnReply(message, sequence);
        return true;
    }

    private void OnWelcome(int unit, SbeReader reader)
    {
        var link = LinkTo(unit);
        if (!link.TryAccept(reader.Read<LinkWelcome>()))
            return;

        Dictionary<ushort, uint> lastSequences = [];
        for (var left = reader.ReadGroup<LinkWelcome.PortsEntry>(); left > 0; left--)
        {
            var entry = reader.ReadEntry<LinkWelcome.PortsEntry>();
            lastSequences[entry.Port] = entry.LastSequence;
        }

        foreach (var (id, port) in _ports)
            port.RouteTo(unit)!.OnWelcome(lastSequences.GetValueOrDefault(id));
        link.SendDeferred();
    }

    private EngineLink LinkTo(int unit) => links.First(link => link.Unit == unit);
}
