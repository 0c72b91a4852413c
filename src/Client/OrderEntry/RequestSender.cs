using Gavel.Protocol.Boe;

namespace Gavel.Client;

/// <summary>Numbers requests, hands them to the connection that is logged in, and follows them. Any thread may call it.</summary>
internal sealed class RequestSender(int maxInFlight)
{
    private readonly Lock _lock = new();
    private readonly OpenRequests _open = new();
    private readonly Outbox _outbox = new();
    private BoeConnection? _connection;
    private uint _sequence;
    private TaskCompletionSource? _change;
    private BoeSessionException? _end;

    public int InFlight => _open.Count;

    public bool IsConnected => _connection is not null;

    public bool TrySend(ReadOnlySpan<Request> requests)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(requests.Length, maxInFlight);
        lock (_lock)
        {
            if (_end is not null)
                throw new BoeSessionException(_end.Message, _end) { LoginStatus = _end.LoginStatus };

            _outbox.Clear();
            _outbox.Sequence = _sequence;
            foreach (var request in requests)
                _outbox.Add(request);
            if (_connection is null || _open.Count + requests.Length > maxInFlight)
                return false;

            foreach (var request in requests)
                _open.Add(request, ++_sequence);
            _connection.Send(_outbox.Written.Span);
            return true;
        }
    }

    /// <summary>Null if it was sent. Otherwise a task that ends when it is worth trying again.</summary>
    public Task? SendOrWait(Request request)
    {
        lock (_lock)
            return TrySend([request]) ? null : (_change ??= new(TaskCreationOptions.RunContinuationsAsynchronously)).Task;
    }

    public Request? Settle(Report report, ReadOnlySpan<byte> message)
    {
        lock (_lock)
        {
            var request = _open.Settle(report, message);
            if (request is not null)
                Wake();
            return request;
        }
    }

    /// <inheritdoc cref="OpenRequests.GiveUp"/>
    public List<Unanswered> GiveUp(uint lastRead)
    {
        lock (_lock)
        {
            _sequence = Math.Max(_sequence, lastRead);
            return _open.GiveUp(lastRead);
        }
    }

    /// <param name="connection">Null while there is none.</param>
    public void Use(BoeConnection? connection)
    {
        lock (_lock)
        {
            _connection = _end is null ? connection : null;
            Wake();
        }
    }

    /// <summary>Refuses all later requests. Returns whether there was a connection, which is then asked to log out.</summary>
    public bool End(BoeSessionException cause)
    {
        lock (_lock)
        {
            var connection = _connection;
            _end ??= cause;
            Use(null);
            connection?.Send<BoeLogoutRequest>();
            return connection is not null;
        }
    }

    private void Wake()
    {
        _change?.SetResult();
        _change = null;
    }
}
