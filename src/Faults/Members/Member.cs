using System.Runtime.InteropServices;
using Gavel.Client;
using Gavel.Protocol.Boe;
using Gavel.Transport;
using Gavel.Venue;

namespace Gavel.Faults;

/// <summary>
/// A member's BOE session, made of the client library's own parts. It logs in again whenever it must, and keeps all that it is
/// told.
/// </summary>
internal sealed class Member(World world, PortSettings port, SimulatedGateway gateway) : IActor
{
    private readonly ReplayPosition _position = new(new Dictionary<int, long>());
    private readonly Outbox _outbox = new();
    private readonly OpenRequests _open = new();

    // Those whose connection ended first. Each may still get one answer.
    private readonly OpenRequests _inDoubt = new();
    private readonly Dictionary<string, int> _connectionByOrder = [];
    private int _connection;
    private Line? _line;
    private long _nextTimerNs;

    public PortSettings Port => port;

    public bool IsLoggedIn { get; private set; }

    public List<Report> Told { get; } = [];

    /// <summary>How many requests of this connection have had no answer.</summary>
    public int Waiting => _open.Count;

    /// <summary>The first thing that it was told and should not have been.</summary>
    public string? Complaint { get; private set; }

    public long DueNs => _line is { IsCut: true } or { ToMember.Count: > 0 } ? 0 : _nextTimerNs;

    public override string ToString() => $"port {port.Id}";

    public bool TrySend(Request request)
    {
        if (!IsLoggedIn)
            return false;
        world.Trace?.Invoke($"{this} sends {request.GetType().Name} {request.Id}");
        if (request is Order)
            _connectionByOrder.Add(request.Id, _connection);
        _outbox.Clear();
        _outbox.Add(request);
        _open.Add(request, _outbox.Sequence);
        _line!.Write(_outbox.Written.Span);
        return true;
    }

    public void HangUp() => _line?.Cut(losesUnread: world.Luck.Chance(0.5));

    /// <summary>The orders of its earlier connections that are still open, by what it has been told.</summary>
    public IEnumerable<string> OrdersLeftBehind() => Told.OfType<Accepted>().Select(order => order.Id)
        .Where(id => _connectionByOrder[id] < _connection)
        .Except(Told.Where(report => report is Cancelled or Fill { Leaves: 0 }).Select(report => report.Id));

    public void Turn()
    {
        if (_line is null)
        {
            _line = gateway.Connect(port);
            _line?.Write(_position.LoginRequest(new BoeLogin("", 0, port.SessionId, port.SessionSubId, Layout.Password)));
            _nextTimerNs = world.NowNs + world.Luck.Ns(20, 500);
            return;
        }

        var unread = CollectionsMarshal.AsSpan(_line.ToMember);
        for (; BoeFrame.Measure(unread, out var length) == BoeFrameStatus.Complete; unread = unread[length..])
            Read(unread[..length]);
        _line.ToMember.Clear();

        if (_line.IsCut)
        {
            world.Trace?.Invoke($"{this} is disconnected");
            _open.GiveUp(lastRead: 0).ForEach(report => _inDoubt.Add(report.Request!, sequence: 0));
            _connection++;
            (_line, IsLoggedIn, _nextTimerNs) = (null, false, world.NowNs + world.Luck.Ns(1, 500));
        }
        else if (world.NowNs >= _nextTimerNs)
        {
            Span<byte> heartbeat = stackalloc byte[BoeFrame.SizeOf<BoeClientHeartbeat>()];
            BoeFrame.Write<BoeClientHeartbeat>(heartbeat);
            _line.Write(heartbeat);
            _nextTimerNs = world.NowNs + Nanos.PerSecond;
        }
    }

    private void Read(ReadOnlySpan<byte> message)
    {
        var header = BoeFrame.HeaderOf(message);
        if (header.MessageType == BoeMessageType.LoginResponse)
            ReadLogin(message);
        IsLoggedIn |= header.MessageType == BoeMessageType.ReplayComplete;
        if (ReportReader.Read(message) is not { } report)
            return;

        report = report with { Unit = header.MatchingUnit, Sequence = header.SequenceNumber };
        world.Trace?.Invoke($"{this} is told {report}");
        if (!_position.TryAdvance(header, out var loss))
            Complaint ??= $"{this} was told twice: {report}";
        if (loss is not null)
            Complaint ??= $"{this} missed reports: {loss}";

        var request = _open.Settle(report, message) ?? _inDoubt.Settle(report, message);
        if (request is null && report is Accepted or CrossAccepted or Rejected or Modified or MassCancelled or QuotesAnswered)
            Complaint ??= $"{this} got a second answer: {report}";
        Told.Add(report with { Request = request });
    }

    private void ReadLogin(ReadOnlySpan<byte> message)
    {
        var response = ReportReader.As<BoeLoginResponse>(message);
        var (status, text) = (response.LoginResponseStatus, $"{response.LoginResponseText}");
        world.Trace?.Invoke($"{this} logs in: {text}");
        if (status is BoeLoginStatus.Accepted or BoeLoginStatus.SessionInUse)
            return;
        Complaint ??= $"{this} was refused its login: {text}";
        _position.SkipTo(ReportReader.Entries<BoeLoginResponse, BoeUnitSequence>(message, response.NumberOfUnits), text);
    }
}
