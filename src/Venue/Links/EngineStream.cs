using Gavel.Transport;

namespace Gavel.Venue;

/// <summary>
/// A stream to one of an engine's ports. One thread sends and flushes, while another runs it as a duty cycle.
/// It calls every replica of the engine, and keeps to the one that has answered last: only a leader listens.
/// </summary>
/// <param name="cargo">What errors call its messages.</param>
internal sealed class EngineStream(EngineSettings engine, int streamId, string cargo, IClock clock, TimeSpan patience)
    : IDutyCycle, IDisposable
{
    private readonly Publication[] _streams = [.. engine.Links.Select(link => Publication.Open(link, streamId, clock))];
    private readonly WakeSignal _offered = new();

    // A monitor, since the sending thread waits on it for the other's progress.
    private readonly object _gate = new();
    private int _leader;
    private bool _isInDoubt;

    public long NextDeadlineNs
    {
        get
        {
            lock (_gate)
                return _streams.Min(stream => stream.NextDeadlineNs);
        }
    }

    private Publication Current => _streams[_leader];

    private string Name => $"engine {engine.Id} at {string.Join(" or ", engine.Links)}";

    public void Attach(WaitSet waits)
    {
        waits.Add(_offered);
        foreach (var stream in _streams)
            stream.Attach(waits);
    }

    public int DoWork()
    {
        lock (_gate)
        {
            var (work, wasDelivered) = (0, Current.IsDelivered);
            for (var replica = 0; replica < _streams.Length; replica++)
            {
                var (stream, connections) = (_streams[replica], _streams[replica].Connections);
                work += stream.DoWork();

                // An engine that restarts joins the stream where it then stands, and so seems to have taken everything.
                if (stream.Connections != connections || (stream.IsConnected && !Current.IsConnected))
                    (_leader, _isInDoubt) = (replica, _isInDoubt || !wasDelivered);
            }

            Monitor.PulseAll(_gate);
            return work;
        }
    }

    /// <inheritdoc cref="Flush" path="/exception"/>
    public void Send(ReadOnlySpan<byte> message)
    {
        lock (_gate)
        {
            RefuseDoubt();
            for (var progress = ProgressNow(); Current.Offer(message) != OfferResult.Accepted;)
                Await(ref progress);
        }

        _offered.Set();
    }

    /// <exception cref="IOException">The engine does not answer, or may have missed something.</exception>
    public void Flush()
    {
        lock (_gate)
        {
            RefuseDoubt();
            for (var progress = ProgressNow(); !Current.IsDelivered;)
                Await(ref progress);
        }
    }

    public void Dispose() => Array.ForEach(_streams, stream => stream.Dispose());

    private (long Position, long SinceNs) ProgressNow() => (Current.DeliveredPosition, clock.NowNs);

    private void Await(ref (long Position, long SinceNs) progress)
    {
        if (Current.DeliveredPosition != progress.Position)
            progress = ProgressNow();

        var left = patience - TimeSpan.FromMicroseconds((clock.NowNs - progress.SinceNs) / Nanos.PerMicrosecond);
        if (left <= TimeSpan.Zero)
        {
            throw new IOException(Current.IsConnected
                ? $"{Name} has taken no {cargo} for {patience.TotalSeconds:0.###} s: it has died, or its queue is full"
                : $"{Name} does not answer: it is down, does not admit this host, or has too many senders of {cargo}");
        }

        Monitor.Wait(_gate, left);
        RefuseDoubt();
    }

    private void RefuseDoubt()
    {
        if (!_isInDoubt)
            return;
        _isInDoubt = false;
        throw new MissedMessagesException(
            $"{Name} restarted, failed over or lost its link, and may have missed {cargo}; send it again");
    }
}

/// <summary>The engine is there again, but may not have had all that was sent before.</summary>
internal sealed class MissedMessagesException(string message) : IOException(message);
