using Gavel.Protocol;

namespace Gavel.Engine;

/// <summary>
/// All that an engine knows of its links, as a pure function of the journal: so a restarted engine or a promoted standby can send
/// again what an earlier one may not have. The thread that notes the records owns it.
/// </summary>
/// <param name="bytesPerLink">For the replies that a gateway has not acknowledged.</param>
internal sealed class LinkState(int bytesPerLink = LinkState.DefaultBytesPerLink)
{
    private const int DefaultBytesPerLink = 64 << 20;

    /// <summary>For a port's latest sequenced replies, which are all that a restarted gateway can have.</summary>
    private const int BytesPerPort = 4 << 20;

    /// <summary>After so many of a gateway's requests, it is told that it need keep them no longer.</summary>
    public const int RequestsPerReceipt = 1024;

    private readonly Link?[] _linkByGateway = new Link?[JournalRecord.MarketDataSource];
    private readonly List<AddSeries> _addedSeries = [];
    private readonly QuoteCancelRation _ration = new(bytesPerLink);
    private ReplyLog?[] _logByPort = [];

    /// <summary>When the latest StartEngine was handled, raised if need be to above the run before.</summary>
    public long Run { get; private set; }

    public PortTable Ports { get; private set; } = new([]);

    /// <summary>Those that operators have listed, which a gateway's own files may lack.</summary>
    public IReadOnlyList<AddSeries> AddedSeries => _addedSeries;

    /// <summary>Since the run began.</summary>
    public long RepliesToUnknownPorts { get; private set; }

    public long LastRequestOf(int gateway) => _linkByGateway[gateway]?.LastRequest ?? 0;

    /// <summary>Null until there is a port on the gateway.</summary>
    public ReplyLog? LogOfLink(int gateway) => _linkByGateway[gateway]?.Replies;

    /// <summary>Null until the port has had a sequenced reply.</summary>
    public ReplyLog? LogOfPort(ushort port) => port < _logByPort.Length ? _logByPort[port] : null;

    public void Note(in JournalRecord record)
    {
        switch (Schema.TemplateOf(record.Command))
        {
            case Template.StartEngine:
                BeginRun(record.HandledNs);
                break;
            case Template.LinkPorts:
                Ports = PortTable.Read(record.Command);
                foreach (var gateway in Ports.Gateways)
                    LinkOf(gateway);
                break;
            case Template.LinkHello:
                LinkOf(record.Source);
                break;
            case Template.LinkAck:
                LinkOf(record.Source).Replies.Messages.DropThrough(SbeReader.Read<LinkAck>(record.Command).LastReply);
                break;
        }

        _ration.BeginCommand();
        foreach (var message in new MessageList(record.Events))
        {
            var template = Schema.TemplateOf(message);
            if (template.IsReply() && (template != Template.QuoteCancelled || IsTold(SbeReader.View<QuoteCancelled>(message))))
                KeepWithCopies(message);
            else if (template == Template.OperatorAnswered && SbeReader.View<OperatorAnswered>(message).Reason == Reason.None)
                NoteDone(record.Command);
        }

        if (record.LinkSequence != 0)
            NoteApplied(LinkOf(record.Source), record.LinkSequence);
    }

    /// <summary>It loads only into a new state.</summary>
    public void Persist(Archive archive)
    {
        Run = archive.Value(Run);
        Ports = Ports.Persist(archive);
        archive.Values(_addedSeries);
        foreach (ref var link in _linkByGateway.AsSpan())
        {
            if (!archive.Value(link is not null))
                continue;
            link ??= new Link(new ReplyLog(bytesPerLink));
            (link.LastRequest, link.SinceReceipt) = (archive.Value(link.LastRequest), archive.Value(link.SinceReceipt));
            link.Replies.Persist(archive);
        }

        Array.Resize(ref _logByPort, archive.Count(_logByPort.Length));
        foreach (ref var log in _logByPort.AsSpan())
        {
            if (archive.Value(log is not null))
                (log ??= new ReplyLog(BytesPerPort)).Persist(archive);
        }
    }

    /// <summary>No gateway lists quotes, so none needs to hear of one that its member will not.</summary>
    private bool IsTold(in QuoteCancelled quote) => quote.Quiet == Flag.No
        && !(_linkByGateway[Ports.GatewayOf(quote.Port)] is { } link && _ration.Sheds(quote.Port, link.Replies.Messages));

    private void BeginRun(long handledNs)
    {
        (Run, RepliesToUnknownPorts) = (Math.Max(Run + 1, handledNs), 0);
        foreach (var log in _linkByGateway.Select(link => link?.Replies).Concat(_logByPort))
            log?.BeginRun(Run);
    }

    private void KeepWithCopies(ReadOnlySpan<byte> reply)
    {
        Keep(reply);
        foreach (var drop in Ports.DropsOf(reply))
            KeepCopy(reply, drop);
    }

    private void KeepCopy(ReadOnlySpan<byte> reply, ushort drop)
    {
        Span<byte> copy = stackalloc byte[reply.Length];
        reply.CopyTo(copy);
        MessageKinds.Readdress(copy, drop);
        Keep(copy);
    }

    private void Keep(ReadOnlySpan<byte> reply)
    {
        var (port, sequence) = (MessageKinds.PortOf(reply), 0L);
        if (Schema.TemplateOf(reply).IsSequenced())
        {
            var log = (LogOfPort(port) ?? AddPort(port)).Messages;
            log.Add(reply, sequence = log.Last + 1);
        }

        if (_linkByGateway[Ports.GatewayOf(port)] is { } link)
            link.Replies.Messages.Add(reply, sequence);
        else
            RepliesToUnknownPorts++;
    }

    private void NoteDone(ReadOnlySpan<byte> command)
    {
        if (Schema.TemplateOf(command) != Template.AddSeries)
            return;
        _addedSeries.Add(SbeReader.Read<AddSeries>(command));
        foreach (var link in _linkByGateway)
            link?.Replies.Messages.Add(command, tag: 0);
    }

    private static void NoteApplied(Link link, long request)
    {
        link.LastRequest = request;
        if (++link.SinceReceipt < RequestsPerReceipt)
            return;
        link.SinceReceipt = 0;
        var writer = new SbeWriter(stackalloc byte[SbeWriter.LengthOf<LinkApplied>()]);
        writer.Write(new LinkApplied { LastRequest = request });
        link.Replies.Messages.Add(writer.Written, tag: 0);
    }

    private Link LinkOf(int gateway) => _linkByGateway[gateway] ??= new Link(NewLog(bytesPerLink));

    private ReplyLog AddPort(ushort port)
    {
        Array.Resize(ref _logByPort, Math.Max(_logByPort.Length, port + 1));
        return _logByPort[port] = NewLog(BytesPerPort);
    }

    private ReplyLog NewLog(int limitBytes)
    {
        var log = new ReplyLog(limitBytes);
        log.BeginRun(Run);
        return log;
    }

    private sealed class Link(ReplyLog replies)
    {
        public ReplyLog Replies => replies;
        public long LastRequest { get; set; }
        public int SinceReceipt { get; set; }
    }
}
