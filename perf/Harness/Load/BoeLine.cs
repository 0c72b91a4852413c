using Gavel.Client;
using Gavel.Protocol.Boe;
using Gavel.Venue;

namespace Gavel.Perf;

internal delegate void ReplyHandler(ReadOnlySpan<byte> message);

/// <summary>A BOE session that the thread which makes the load drives. A timer sends only its heartbeats.</summary>
internal sealed class BoeLine(Line line) : IDisposable
{
    private static readonly TimeSpan HeartbeatInterval = TimeSpan.FromSeconds(1);

    private readonly Lock _sending = new();
    private Timer? _heartbeats;

    public Line Line => line;

    /// <summary>What is added here leaves with the next <see cref="Flush"/>.</summary>
    public Outbox Outbox { get; } = new();

    public static BoeLine LogIn(PortAccess port)
    {
        var session = new BoeLine(Line.To(port.Endpoint));
        var login = new BoeLogin("", 0, port.SessionId, port.SessionSubId, port.Password);
        session.Line.Output.Write(new ReplayPosition(null).LoginRequest(login));
        session.Await(message =>
        {
            if (BoeFrame.TypeOf(message) != BoeMessageType.LoginResponse)
                return BoeFrame.TypeOf(message) == BoeMessageType.ReplayComplete;
            var response = BoeFrame.Read<BoeLoginResponse>(message);
            if (response.LoginResponseStatus != BoeLoginStatus.Accepted)
                throw new WrongResultException($"The venue refused {port}: {response.LoginResponseText}");
            session.Outbox.Sequence = response.ClientSequence;
            return false;
        });
        session._heartbeats = new Timer(_ => session.Beat(), null, HeartbeatInterval, HeartbeatInterval);
        return session;
    }

    /// <summary>Returns how many bytes the socket took.</summary>
    public int Flush()
    {
        var sent = Send(Outbox.Written.Span);
        Outbox.Clear();
        return sent;
    }

    /// <summary>Takes whole messages. What the socket does not take now goes with later ones.</summary>
    public int Send(ReadOnlySpan<byte> messages)
    {
        lock (_sending)
        {
            line.Output.Write(messages);
            return line.Send();
        }
    }

    /// <summary>Returns how many messages came.</summary>
    public int Receive(ReplyHandler handle)
    {
        var count = 0;
        for (line.Receive(); BoeFrame.Measure(line.Input.Bytes, out var length) == BoeFrameStatus.Complete; count++)
        {
            var message = line.Input.Bytes[..length];
            if (BoeFrame.TypeOf(message) == BoeMessageType.LogoutResponse)
                throw new WrongResultException($"Logged out: {BoeFrame.Read<BoeLogoutResponse>(message).LogoutReasonText}");
            handle(message);
            line.Input.Consume(length);
        }

        return count;
    }

    /// <summary>Blocks until a message comes to which the test says yes. It is for what is not timed.</summary>
    public void Await(Func<ReadOnlySpan<byte>, bool> isAwaited)
    {
        var hasCome = false;
        Measure.Await(() =>
        {
            Flush();
            Receive(message => hasCome |= isAwaited(message));
            return hasCome;
        });
    }

    public void Dispose()
    {
        _heartbeats?.DisposeAsync().AsTask().Wait();
        line.Dispose();
    }

    private void Beat()
    {
        Span<byte> heartbeat = stackalloc byte[BoeFrame.SizeOf<BoeClientHeartbeat>()];
        BoeFrame.Write<BoeClientHeartbeat>(heartbeat);
        Send(heartbeat);
    }
}
