using System.Buffers.Binary;
using Gavel.Engine;
using Gavel.Matching;
using Gavel.Transport;
using Gavel.Venue;

namespace Gavel.Gateway.Tests;

/// <summary>The real matcher and the engine's end of the link protocol, on streams that a test can hold up or break.</summary>
internal sealed class StandInEngine : IMessageStream
{
    private const int PrefixLength = 24;

    private readonly RecordBatch _batch = new();
    private readonly MessageLog _journal = new(16 << 20);
    private readonly ReplyStream _replies;
    private readonly IReadOnlyList<PortSettings> _ports;
    private readonly int _unit;
    private readonly Rig _rig;
    private Matcher _matcher = new();
    private LinkState _state;
    private RequestGate _gate = null!;
    private GatewayLink _link = null!;
    private int _gatewayRuns;

    public StandInEngine(int unit, ListedSeries[] series, IReadOnlyList<PortSettings> ports, Rig rig, bool sum)
    {
        (_unit, _ports, _rig, _replies) = (unit, ports, rig, new ReplyStream(this));
        _state = new LinkState(KeptBytes);
        BeginRun(ports);
        var writer = new SbeWriter(new byte[256]);
        new ClassSettings { Symbol = series[0].ClassSymbol, Sum = sum }.WriteTo(ref writer);
        Handle(writer.Written);
        foreach (var listed in series)
            Handle(listed.ToCommand());
        DefineFirm();
    }

    public bool IsConnected { get; set; } = true;

    public int Connections { get; private set; } = 1;

    /// <summary>The replica that leads. What is sent to another is never read.</summary>
    public int Leader { get; private set; } = 1;

    public long Run => _state.Run;

    /// <summary>How many records there are.</summary>
    public long Journalled => _journal.Last;

    /// <summary>How many more messages the link takes before it pushes back.</summary>
    public int Room { get; set; } = int.MaxValue;

    /// <summary>The same, the other way.</summary>
    public int ReplyRoom { get; set; } = int.MaxValue;

    /// <summary>Requests wait in the queue, and auctions do not end.</summary>
    public bool IsHeld { get; set; }

    public bool LosesReplies { get; set; }

    /// <summary>The requests that the link has taken, cancels on disconnect aside.</summary>
    public int Requests { get; private set; }

    /// <summary>The cancels on disconnect that the link has taken.</summary>
    public int Disconnects { get; private set; }

    /// <summary>What a member would learn from the auction feed.</summary>
    public long LastAuctionId { get; private set; }

    public int Hellos { get; private set; }

    /// <summary>Of the replies that the gateway has not acknowledged.</summary>
    private int KeptBytes => _rig.KeptReplyBytes;

    /// <summary>Each message lies behind its length, its session, its receive time and its reserved value.</summary>
    private ByteQueue Queue { get; } = new(1024);

    public IReadOnlyList<IMessageStream> Replicas(int count) => [.. Enumerable.Range(1, count).Select(n => new Replica(this, n))];

    public OfferResult Offer(ReadOnlySpan<byte> message, long reservedValue)
    {
        if (!IsConnected)
            return OfferResult.NotConnected;
        if (Room == 0)
            return OfferResult.BackPressured;

        Room--;
        if (Schema.TemplateOf(message) == Template.LinkHello)
            Hellos++;
        else if (IsDisconnect(message))
            Disconnects++;
        else if (Schema.TemplateOf(message).IsRequest())
            Requests++;

        var prefix = Queue.Reserve(PrefixLength);
        BinaryPrimitives.WriteInt32LittleEndian(prefix, message.Length);
        BinaryPrimitives.WriteInt32LittleEndian(prefix[4..], _gatewayRuns);
        BinaryPrimitives.WriteInt64LittleEndian(prefix[8..], _rig.NowNs);
        BinaryPrimitives.WriteInt64LittleEndian(prefix[16..], reservedValue);
        Queue.Commit(PrefixLength);
        Queue.Write(message);
        return OfferResult.Accepted;
    }

    public void OnGatewayStarted() => (_gatewayRuns, _replies.Connections) = (_gatewayRuns + 1, _replies.Connections + 1);

    /// <summary>The stream of replies has lost its receiver and found it again.</summary>
    public void ReconnectReplies() => _replies.Connections++;

    /// <summary>The engine comes back with its book, and without what was in its queue.</summary>
    public void Restart(IReadOnlyList<PortSettings>? ports = null)
    {
        Connections++;
        BeginRun(ports ?? _ports);
    }

    /// <summary>The old leader's stream still seems to be connected.</summary>
    public void FailOverTo(int replica)
    {
        Leader = replica;
        BeginRun(_ports);
    }

    /// <summary>The engine comes back with only so many of its records.</summary>
    public void RestartWith(long records)
    {
        (_matcher, _state) = (new Matcher(), new LinkState(KeptBytes));
        for (var cursor = _journal.After(0); cursor.Last < records;)
        {
            var record = new JournalRecord(_journal.Read(ref cursor, out _));
            Apply(new Arrival(record.Command, record.ReceivedNs, 0, record.Source, record.LinkSequence), record.HandledNs);
        }

        Restart();
    }

    /// <summary>Makes AAAA, with its EFID AAA2, an appointed market maker.</summary>
    public void DefineFirm(params ReadOnlySpan<DefineFirm.LimitsEntry> limits)
    {
        var writer = new SbeWriter(new byte[256]);
        writer.Write(new DefineFirm { Firm = Efid.From("AAAA"), AppointedEverywhere = Flag.Yes });
        var efids = writer.WriteEntries<DefineFirm.EfidsEntry>(2);
        (efids[0].Efid, efids[1].Efid) = (Efid.From("AAAA"), Efid.From("AAA2"));
        writer.WriteGroup<DefineFirm.AppointmentsEntry>(0);
        limits.CopyTo(writer.WriteEntries<DefineFirm.LimitsEntry>(limits.Length));
        Handle(writer.Written);
    }

    public void Handle<T>(in T command) where T : unmanaged, ISbeMessage
    {
        var writer = new SbeWriter(stackalloc byte[256]);
        writer.Write(command);
        Handle(writer.Written);
    }

    /// <summary>Sends the gateway something that the matcher never said.</summary>
    public void Inject(ReadOnlySpan<byte> message, uint sequence = 0)
    {
        _replies.Injected++;
        _replies.Deliver(message, _replies.Last with { Sequence = sequence });
    }

    public int DoWork()
    {
        var work = 0;
        for (; !IsHeld && Queue.Length > 0; work++)
        {
            var message = new InboundMessage
            {
                Bytes = Queue.Bytes.Slice(PrefixLength, BinaryPrimitives.ReadInt32LittleEndian(Queue.Bytes)),
                SessionId = BinaryPrimitives.ReadInt32LittleEndian(Queue.Bytes[4..]),
                ReceivedNs = BinaryPrimitives.ReadInt64LittleEndian(Queue.Bytes[8..]),
                ReservedValue = BinaryPrimitives.ReadInt64LittleEndian(Queue.Bytes[16..]),
            };
            EndAuctions(message.ReceivedNs);
            if (_gate.Admits(message))
            {
                _gate.Pass(message);
                Handle(new Arrival(message.Bytes, message.ReceivedNs, 0, source: 1, message.ReservedValue));
            }

            Queue.Consume(PrefixLength + message.Bytes.Length);
        }

        return work + (IsHeld ? 0 : EndAuctions(_rig.NowNs)) + _link.Send();
    }

    private static bool IsDisconnect(ReadOnlySpan<byte> message) =>
        Schema.TemplateOf(message) == Template.MassCancel
        && SbeReader.Read<MassCancel>(message).Kind == MassCancelKind.Disconnect;

    private void BeginRun(IReadOnlyList<PortSettings> ports)
    {
        Queue.Consume(Queue.Length);
        (IsConnected, IsHeld, LosesReplies) = (true, false, false);
        (_gate, _link) = (new RequestGate(_state), new GatewayLink(gateway: 1, _state, _replies));
        _replies.SessionId++;
        Handle(new StartEngine { Unit = (byte)_unit, TradingDate = 20270104 });
        Handle(PortTable.CommandFor(ports));
    }

    private int EndAuctions(long caughtUpToNs)
    {
        var ended = 0;
        for (; _matcher.TryDecide(_rig.NowNs, caughtUpToNs, out var decision); ended++)
            Handle(decision);
        return ended;
    }

    private void Handle(ReadOnlySpan<byte> command) => Handle(new Arrival(command, _rig.NowNs, 0, source: 0));

    private void Handle(in Arrival arrival)
    {
        Assert.True(Schema.IsWellFormed(arrival.Command));
        Apply(arrival, _rig.NowNs);
        _batch.Clear();
        _batch.Add(arrival, _rig.NowNs, events: []);
        _journal.Add(_batch.Bytes, tag: 0);
        _link.Take(arrival.Command);
    }

    private void Apply(in Arrival arrival, long handledNs)
    {
        var events = _matcher.Handle(arrival.Command, arrival.ReceivedNs, handledNs);
        foreach (var message in new MessageList(events))
        {
            if (Schema.TemplateOf(message) == Template.AuctionStarted)
                LastAuctionId = SbeReader.Read<AuctionStarted>(message).AuctionId;
        }

        _batch.Clear();
        _batch.Add(arrival, handledNs, events);
        _state.Note(new JournalRecord(_batch.Bytes));
    }

    private sealed class Replica(StandInEngine engine, int number) : IMessageStream
    {
        public bool IsConnected => engine.IsConnected;

        public int Connections => engine.Connections;

        public OfferResult Offer(ReadOnlySpan<byte> message, long reservedValue) =>
            number == engine.Leader ? engine.Offer(message, reservedValue) : OfferResult.Accepted;
    }

    private sealed class ReplyStream(StandInEngine engine) : IMessageStream
    {
        public bool IsConnected => engine.IsConnected;

        public int Connections { get; set; }

        public int SessionId { get; set; }

        public uint Injected { get; set; }

        public ReplyNumbers Last { get; private set; }

        public OfferResult Offer(ReadOnlySpan<byte> message, long reservedValue)
        {
            if (engine.ReplyRoom == 0)
                return OfferResult.BackPressured;
            engine.ReplyRoom--;
            Deliver(message, Last = ReplyNumbers.Of(reservedValue));
            return OfferResult.Accepted;
        }

        public void Deliver(ReadOnlySpan<byte> message, ReplyNumbers numbers)
        {
            if (engine.LosesReplies)
                return;
            engine._rig.Core.Router.OnMessage(new InboundMessage
            {
                Bytes = message,
                StreamId = LinkStreams.FromEngine(engine._unit, engine.Leader),
                SessionId = SessionId,
                ReservedValue = (numbers with { Count = numbers.Count + Injected }).ReservedValue,
            });
        }
    }
}
