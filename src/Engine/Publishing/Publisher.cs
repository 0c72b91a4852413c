using Gavel.Protocol;
using Gavel.Transport;
using Gavel.Venue;

namespace Gavel.Engine;

/// <summary>Releases journalled events: replies to the gateways, notices to the feed. The journal's thread owns it.</summary>
internal sealed class Publisher : IDutyCycle
{
    private readonly byte _unit;
    private readonly GatewayLink[] _links;
    private readonly GatewayLink?[] _linkByPort = new GatewayLink?[ushort.MaxValue + 1];
    private readonly EngineState _state;
    private readonly PortSequences _sequences;
    private readonly FeedSet _feeds;
    private readonly MessageBuffer _welcome = new(capacity: 1024);
    private long _repliesToUnknownPorts;

    public Publisher(byte unit, IEnumerable<GatewayLink> links, EngineState state, MassCancelCounts massCancels)
    {
        (_unit, _links, _state, MassCancels) = (unit, [.. links], state, massCancels);
        (_sequences, _feeds) = (state.Sequences, state.Feeds);
        foreach (var link in _links)
        {
            foreach (var port in link.Ports)
                _linkByPort[port] = link;
        }
    }

    public OperatorDesk? Operators { get; init; }

    public Outcomes Outcomes { get; } = new();

    public MassCancelCounts MassCancels { get; }

    public long RepliesWaiting => _links.Sum(link => link.Waiting);

    public long RepliesUndelivered => _repliesToUnknownPorts + _links.Sum(link => link.Undelivered);

    public long NextDeadlineNs
    {
        get
        {
            var deadlineNs = long.MaxValue;
            foreach (var link in _links)
                deadlineNs = Math.Min(deadlineNs, link.NextDeadlineNs);
            return deadlineNs;
        }
    }

    public void Attach(WaitSet waits)
    {
        foreach (var link in _links)
            link.Attach(waits);
    }

    public int DoWork()
    {
        var work = 0;
        foreach (var link in _links)
            work += link.DoWork();
        return work + _feeds.DoWork();
    }

    /// <summary>The replies leave in the next <see cref="DoWork"/>, and then the feeds' last datagrams.</summary>
    public void Publish(RecordBatch batch)
    {
        foreach (var record in batch)
        {
            if (Schema.TemplateOf(record.Command) == Template.LinkHello)
                Welcome(SbeReader.Read<LinkHello>(record.Command));
            foreach (var message in new MessageList(record.Events))
                Publish(message);
            _state.Note(record);
            if (record.Source == JournalRecord.OperatorSource)
                AnswerOperator(record);
        }
    }

    private void Publish(ReadOnlySpan<byte> message)
    {
        var template = Schema.TemplateOf(message);
        if (template.IsReply())
            Forward(message);

        switch (template)
        {
            case Template.Trade:
                Outcomes.CountTrade();
                break;
            case Template.ComplexTrade:
                Outcomes.CountComplexTrade();
                break;
            case Template.AuctionEnded:
                Outcomes.Count(SbeReader.View<AuctionEnded>(message));
                break;
            case Template.Rejected:
                Outcomes.Count(SbeReader.View<Rejected>(message));
                break;
            case Template.MassCancelled:
                MassCancels.Count(SbeReader.View<MassCancelled>(message));
                break;
            case Template.RiskTripped:
                Outcomes.CountRiskTrip();
                break;
        }
    }

    private void AnswerOperator(in JournalRecord record)
    {
        if (Operators?.Answer(record) != true || Schema.TemplateOf(record.Command) != Template.AddSeries)
            return;
        _feeds.Symbols.Add(Definitions.Of(ListedSeries.Of(SbeReader.Read<AddSeries>(record.Command))));
        foreach (var link in _links)
            link.Send(record.Command, sequence: 0);
    }

    private void Forward(ReadOnlySpan<byte> reply)
    {
        var sequence = _sequences.Number(reply);

        // An order may outlive its port's entry in the settings.
        if (_linkByPort[MessageKinds.PortOf(reply)] is { } link)
            link.Send(reply, sequence);
        else
            _repliesToUnknownPorts++;

        foreach (var drop in _sequences.DropsOf(reply))
            SendCopy(reply, drop);
    }

    private void SendCopy(ReadOnlySpan<byte> reply, ushort drop)
    {
        Span<byte> copy = stackalloc byte[reply.Length];
        reply.CopyTo(copy);
        MessageKinds.Readdress(copy, drop);
        _linkByPort[drop]!.Send(copy, _sequences.Next(drop));
    }

    private void Welcome(in LinkHello hello)
    {
        var link = LinkOf(hello.Gateway);
        _welcome.Clear();
        var root = new LinkWelcome { Nonce = hello.Nonce, Unit = _unit };
        var ports = _welcome.Add<LinkWelcome, LinkWelcome.PortsEntry>(root, link.Ports.Length);
        for (var i = 0; i < ports.Length; i++)
            ports[i] = new() { Port = link.Ports[i], LastSequence = _sequences.LastOf(link.Ports[i]) };
        foreach (var welcome in new MessageList(_welcome.Written))
            link.Send(welcome, sequence: 0);
    }

    private GatewayLink LinkOf(int gateway)
    {
        foreach (var link in _links)
        {
            if (link.Gateway == gateway)
                return link;
        }

        throw new InvalidOperationException($"The receiver admitted a hello from gateway {gateway}, which has no link.");
    }
}
