using Gavel.Transport;

namespace Gavel.Venue;

/// <summary>
/// A stream to one of an engine's ports. One thread sends and flushes, while another runs it as a duty cycle.
/// </summary>
/// <param name="cargo">What errors call its messages.</param>
internal sealed class EngineStream(EngineSettings engine, int streamId, string cargo, IClock clock, TimeSpan patience)
    : IDutyCycle, IDisposable
{
    private readonly Publication _stream = Publication.Open(engine.Link, streamId, clock);
    private readonly WakeSignal _offered = new();

    // A monitor, since the sending thread waits on it for the other's progress.
    private readonly object _gate = new();
    private bool _isInDoubt;

    public long NextDeadlineNs
    {
        get
        {
            lock (_gate)
                return _stream.NextDeadlineNs;
        }
    }

    private string Name => $"engine {engine.Id} at {engine.Link}";

    public void Attach(WaitSet waits)
    {
        waits.Add(_offered);
        _stream.Attach(waits);
    }

    public int DoWork()
    {
        lock (_gate)
        {
            var (connections, wasDelivered) = (_stream.Connections, _stream.IsDelivered);
            var work = _stream.DoWork();

            // An engine that restarts joins the stream where it then stands, and so seems to have taken everything.
            _isInDoubt |= _stream.Connections != connections && !wasDelivered;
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
            for (var progress = ProgressNow(); _stream.Offer(message) != OfferResult.Accepted;)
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
            for (var progress = ProgressNow(); !_stream.IsDelivered;)
                Await(ref progress);
        }
    }

    public void Dispose() => _stream.Dispose();

    private (long Position, long SinceNs) ProgressNow() => (_stream.DeliveredPosition, clock.NowNs);

    private void Await(ref (long Position, long SinceNs) progress)
    {
        if (_stream.DeliveredPosition != progress.Position)
            progress = ProgressNow();

        var left = patience - TimeSpan.FromMicroseconds((clock.NowNs - progress.SinceNs) / Nanos.PerMicrosecond);
        if (left <= TimeSpan.Zero)
        {
            throw new IOException(_stream.IsConnected
                ? $"{Name} has taken no {cargo} for {patience.TotalSeconds:0.###} s: it has died, or its queue is full"
                : $"{Name} does not answer: it is down, or has too many senders of {cargo}");
        }

        Monitor.Wait(_gate, left);
        RefuseDoubt();
    }

    private void RefuseDoubt()
    {
        if (!_isInDoubt)
            return;
        _isInDoubt = false;
        throw new IOException($"{Name} restarted or lost its link, and may have missed {cargo}; send it again");
    }
}
