using System.Buffers.Binary;
using Gavel.Matching;
using Gavel.OrderHandler;
using Gavel.Transport;
using Gavel.Venue;

namespace Gavel.Gateway.Tests;

/// <summary>The real matcher at the end of a link that a test can hold up, fill, or break.</summary>
internal sealed class StandInEngine : IRequestStream
{
    private readonly Matcher _matcher = new();
    private readonly MessageBuffer _scratch = new(capacity: 1024);
    private readonly uint[] _lastSequenceByPort = new uint[Rig.PortCount + 1];
    private readonly int _unit;
    private readonly Rig _rig;

    public StandInEngine(int unit, ListedSeries[] series, Rig rig, bool sum)
    {
        (_unit, _rig) = (unit, rig);
        Handle(new StartEngine { Unit = (byte)unit, TradingDate = 20270104 });
        var writer = new SbeWriter(new byte[256]);
        new ClassSettings { Symbol = series[0].ClassSymbol, Sum = sum }.WriteTo(ref writer);
        Handle(writer.Written, rig.NowNs);
        foreach (var listed in series)
            Handle(listed.ToCommand());
        DefineFirm();
    }

    public bool IsConnected { get; set; } = true;

    public int Connections { get; private set; } = 1;

    /// <summary>How many more messages the link takes before it pushes back.</summary>
    public int Room { get; set; } = int.MaxValue;

    /// <summary>Requests wait in the queue, and auctions do not end.</summary>
    public bool IsHeld { get; set; }

    public bool LosesReplies { get; set; }

    /// <summary>The requests that the link has taken, hellos and cancels on disconnect aside.</summary>
    public int Requests { get; private set; }

    /// <summary>The cancels on disconnect that the link has taken.</summary>
    public int Disconnects { get; private set; }

    /// <summary>What a member would learn from the auction feed.</summary>
    public long LastAuctionId { get; private set; }

    public int Hellos { get; private set; }

    /// <summary>Each message lies behind its length and its receive time.</summary>
    private ByteQueue Queue { get; } = new(1024);

    public OfferResult Offer(ReadOnlySpan<byte> message)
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
        else
            Requests++;

        var prefix = Queue.Reserve(12);
        BinaryPrimitives.WriteInt32LittleEndian(prefix, message.Length);
        BinaryPrimitives.WriteInt64LittleEndian(prefix[4..], _rig.NowNs);
        Queue.Commit(12);
        Queue.Write(message);
        return OfferResult.Accepted;
    }

    /// <summary>The engine comes back with its book, and without what was in its queue.</summary>
    public void Restart()
    {
        Queue.Consume(Queue.Length);
        (IsConnected, IsHeld, LosesReplies) = (true, false, false);
        Connections++;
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
        Handle(writer.Written, _rig.NowNs);
    }

    public void Handle<T>(in T command) where T : unmanaged, ISbeMessage
    {
        var writer = new SbeWriter(stackalloc byte[256]);
        writer.Write(command);
        Handle(writer.Written, _rig.NowNs);
    }

    public int DoWork()
    {
        var work = 0;
        for (; !IsHeld && Queue.Length > 0; work++)
        {
            var length = BinaryPrimitives.ReadInt32LittleEndian(Queue.Bytes);
            var receivedNs = BinaryPrimitives.ReadInt64LittleEndian(Queue.Bytes[4..]);
            EndAuctions(receivedNs);
            Handle(Queue.Bytes.Slice(12, length), receivedNs);
            Queue.Consume(12 + length);
        }

        return work + (IsHeld ? 0 : EndAuctions(_rig.NowNs));
    }

    private static bool IsDisconnect(ReadOnlySpan<byte> message) =>
        Schema.TemplateOf(message) == Template.MassCancel
        && SbeReader.Read<MassCancel>(message).Kind == MassCancelKind.Disconnect;

    private int EndAuctions(long caughtUpToNs)
    {
        var ended = 0;
        for (; _matcher.TryDecide(_rig.NowNs, caughtUpToNs, out var decision); ended++)
            Handle(decision, _rig.NowNs);
        return ended;
    }

    private void Handle(ReadOnlySpan<byte> command, long receivedNs)
    {
        Assert.True(Schema.IsWellFormed(command));
        if (Schema.TemplateOf(command) == Template.LinkHello)
            Welcome(SbeReader.Read<LinkHello>(command));

        foreach (var message in new MessageList(_matcher.Handle(command, receivedNs, _rig.NowNs)))
        {
            var template = Schema.TemplateOf(message);
            if (template == Template.AuctionStarted)
                LastAuctionId = SbeReader.Read<AuctionStarted>(message).AuctionId;
            if (template.IsReply())
                Reply(message, template.IsSequenced() ? ++_lastSequenceByPort[MessageKinds.PortOf(message)] : 0);
        }
    }

    private void Welcome(in LinkHello hello)
    {
        _scratch.Clear();
        var fields = new LinkWelcome { Nonce = hello.Nonce, Unit = (byte)_unit };
        var ports = _scratch.Add<LinkWelcome, LinkWelcome.PortsEntry>(fields, Rig.PortCount);
        for (ushort port = 1; port <= Rig.PortCount; port++)
            ports[port - 1] = new() { Port = port, LastSequence = _lastSequenceByPort[port] };
        foreach (var welcome in new MessageList(_scratch.Written))
            Reply(welcome, sequence: 0);
    }

    private void Reply(ReadOnlySpan<byte> message, uint sequence)
    {
        if (!LosesReplies)
            _rig.Core.Router.OnEngineMessage(_unit, message, sequence);
    }
}
