using System.Net.Sockets;
using Gavel.Protocol;
using Gavel.Protocol.Boe;

namespace Gavel.Client;

/// <summary>
/// A member's BOE 3 session. One thread owns it: it queues requests, calls <see cref="Flush"/> to send them in one write, and
/// takes reports with <see cref="TryReceive"/>. Only logging in and out block. Failures are <see cref="BoeSessionException"/>s.
/// </summary>
internal sealed class BoeClient : IDisposable
{
    private const int HeartbeatMs = 1_000;
    private const int SilenceLimitMs = 30_000;
    private static readonly TimeSpan WaitSlice = TimeSpan.FromMilliseconds(50);

    private readonly BoeLogin _login;
    private readonly BoeConnection _connection;
    private readonly Unanswered _unanswered = new();
    private long _lastSentMs = Environment.TickCount64;
    private long _lastHeardMs = Environment.TickCount64;

    private BoeClient(BoeLogin login, Socket socket)
    {
        _login = login;
        _connection = new BoeConnection(socket, login.ToString());
    }

    /// <summary>Only to wait on, so that one thread can serve several sessions.</summary>
    public Socket Socket => _connection.Socket;

    /// <summary>How many requests have had no answer yet.</summary>
    public int InFlight => _unanswered.Count;

    /// <summary>Returns once the exchange takes orders. Reports that an earlier session missed are not asked for.</summary>
    public static BoeClient LogIn(BoeLogin login, CancellationToken cancellation = default)
    {
        var client = new BoeClient(login, new Socket(login.Address.AddressFamily, SocketType.Stream, ProtocolType.Tcp));
        try
        {
            client.Connect();
            client.Authenticate(cancellation);
            return client;
        }
        catch
        {
            client.Dispose();
            throw;
        }
    }

    public void Send(in Order order)
    {
        if (SeriesIds.IsComplex(order.Series))
            _connection.AddComplexOrder(order);
        else
            _connection.AddOrder(order);
        _unanswered.Add();
    }

    public void Send(in Cross cross)
    {
        if (SeriesIds.IsComplex(cross.Series))
            _connection.AddComplexCross(cross);
        else
            _connection.AddCross(cross);
        _unanswered.Add();
    }

    /// <summary>
    /// Finds or creates a complex instrument. Orders refer to the legs as the report gives them: the exchange may have put
    /// them in another order, and negated every ratio.
    /// </summary>
    public void DefineInstrument(in ClOrdId id, params ReadOnlySpan<Leg> legs)
    {
        _connection.AddInstrument(id, legs);
        _unanswered.Add();
    }

    /// <summary>Only a quoting port takes quotes.</summary>
    public void Send(in QuoteTerms terms, params ReadOnlySpan<Quote> quotes)
    {
        _connection.AddQuotes(terms, quotes);
        _unanswered.Add();
    }

    public void Send(in RiskReset reset)
    {
        _connection.AddReset(reset);
        _unanswered.Add();
    }

    /// <summary>Restates a whole order, which keeps its id. The change in its quantity is added to what is open.</summary>
    public void Modify(in ClOrdId id, int quantity, Price? limit, Price? stopPrice = null, int maxFloor = 0)
    {
        _connection.AddModify(id, quantity, limit, stopPrice, maxFloor);
        _unanswered.AddChange(id);
    }

    public void Cancel(in ClOrdId id)
    {
        _connection.Add<BoeCancelOrder>().OrigClOrdID = id;
        _unanswered.AddChange(id);
    }

    /// <summary>Cancels this port's orders and quotes.</summary>
    public void MassCancel(in CancelScope scope)
    {
        _connection.AddMassCancel(scope);
        _unanswered.Add();
    }

    /// <summary>From a purge port, cancels those of all the firm's ports. It may name a class or groups, not both.</summary>
    public void Purge(in CancelScope scope, params ReadOnlySpan<ushort> customGroups)
    {
        _connection.AddPurge(scope, customGroups);
        _unanswered.Add();
    }

    /// <summary>Sends what is queued, or a heartbeat if one is due. The exchange drops a session silent for 5 s.</summary>
    public void Flush()
    {
        var nowMs = Environment.TickCount64;
        if (!_connection.HasUnsent && nowMs - _lastSentMs >= HeartbeatMs)
            _connection.Add<BoeClientHeartbeat>();
        if (_connection.HasUnsent)
            _lastSentMs = nowMs;
        _connection.Flush();
    }

    public bool TryReceive(out Report report)
    {
        while (TryReceiveMessage(out var message))
        {
            if (BoeFrame.TypeOf(message) == BoeMessageType.LogoutResponse)
            {
                var reason = ReportReader.As<BoeLogoutResponse>(message).LogoutReasonText;
                throw new BoeSessionException($"The exchange logged out {_login}: {reason}");
            }

            if (ReportReader.Read(message) is not { } read)
                continue;
            report = read with { AnswersRequest = _unanswered.TrySettle(read) };
            return true;
        }

        report = default;
        return false;
    }

    /// <summary>Ends the session, and drops the reports that have not been taken.</summary>
    public void LogOut(CancellationToken cancellation = default)
    {
        _connection.Add<BoeLogoutRequest>();
        Await(BoeMessageType.LogoutResponse, cancellation);
        Dispose();
    }

    public void Dispose() => _connection.Dispose();

    private void Connect()
    {
        try
        {
            Socket.NoDelay = true;
            Socket.Connect(_login.Address);
            Socket.Blocking = false;
        }
        catch (SocketException failure)
        {
            var reason = new SocketException((int)failure.SocketErrorCode).Message;
            throw new BoeSessionException($"Cannot connect to {_login.Address}: {reason}. Is the venue up?", failure);
        }
    }

    private void Authenticate(CancellationToken cancellation)
    {
        _connection.AddLogin(_login);
        var response = ReportReader.As<BoeLoginResponse>(Await(BoeMessageType.LoginResponse, cancellation));
        if (response.LoginResponseStatus != BoeLoginStatus.Accepted)
        {
            throw new BoeSessionException($"The exchange refused {_login}: {response.LoginResponseText}")
            {
                LoginStatus = response.LoginResponseStatus,
            };
        }

        Await(BoeMessageType.ReplayComplete, cancellation);
    }

    private ReadOnlySpan<byte> Await(BoeMessageType type, CancellationToken cancellation)
    {
        while (true)
        {
            cancellation.ThrowIfCancellationRequested();
            Flush();
            while (TryReceiveMessage(out var message))
            {
                if (BoeFrame.TypeOf(message) == type)
                    return message;
            }

            Socket.Poll(WaitSlice, SelectMode.SelectRead);
        }
    }

    private bool TryReceiveMessage(out ReadOnlySpan<byte> message)
    {
        var received = _connection.TryReceive(out message);
        if (received)
            _lastHeardMs = Environment.TickCount64;
        else if (Environment.TickCount64 - _lastHeardMs > SilenceLimitMs)
            throw new BoeSessionException($"The exchange has sent {_login} nothing for {SilenceLimitMs / 1000} seconds.");
        return received;
    }
}
