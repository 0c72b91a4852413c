using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Gavel.Protocol.Pitch;
using Gavel.Transport;

namespace Gavel.Engine;

/// <summary>
/// The timed messages of one feed: it tells the time ahead of them, and packs them into datagrams. One thread at a time.
/// </summary>
/// <param name="history">It numbers and keeps the messages of a sequenced feed.</param>
internal sealed partial class Feed(byte unit, FeedHistory? history = null)
{
    private readonly PitchWriter _writer = new(unit);
    private IFeedSink? _sink;
    private int _tradingDate;
    private long _nextSecondNs;
    private uint _nextToSend = history is null ? 0u : 1u;

    public FeedTime Time { get; private set; }

    /// <summary>What a heartbeat carries. Any thread may read it.</summary>
    public uint NextToSend => Volatile.Read(ref _nextToSend);

    /// <summary>Until this is called nothing is sent. A sequenced feed then carries on; another tells the time afresh.</summary>
    public void Connect(IFeedSink sink)
    {
        Flush();
        _sink = sink;
        if (history is null)
            (Time, _nextSecondNs) = (default, 0);
    }

    /// <summary>A later date than the feed's goes out in a TimeReference, ahead of the next event.</summary>
    public void AdvanceTradingDate(int date)
    {
        if (date > _tradingDate)
            (_tradingDate, _nextSecondNs) = (date, 0);
    }

    /// <summary>
    /// Adds a message whose first field is its TimeOffset, and fills that in. It goes out when its datagram is full, or at the
    /// next <see cref="Flush"/>.
    /// </summary>
    public void Add<T>(T message, long timeNs) where T : unmanaged, IPitchMessage
    {
        Stamp(MemoryMarshal.AsBytes(new Span<T>(ref message)), timeNs);
        Write(message);
    }

    /// <summary>The same, for a message that is already encoded.</summary>
    public void AddEncoded(ReadOnlySpan<byte> encoded, long timeNs)
    {
        Span<byte> message = stackalloc byte[encoded.Length];
        encoded.CopyTo(message);
        Stamp(message, timeNs);
        MakeRoom(message.Length);
        _writer.Copy(message);
        history?.Add(message);
    }

    /// <summary>Writes the time messages that must precede an event, if any must.</summary>
    public void Begin(long timeNs)
    {
        if (timeNs >= _nextSecondNs)
            BeginSecond(timeNs);
    }

    /// <summary>Sends the TimeReference at the first call, and at the first after each midnight.</summary>
    public void KeepDay(long nowNs)
    {
        if (EasternTime.MidnightBefore(nowNs / Nanos.PerSecond) == Time.Midnight)
            return;
        Begin(nowNs);
        Flush();
    }

    public void Flush()
    {
        if (_writer.IsEmpty)
            return;
        _sink?.Send(_writer.Block);
        _writer.Clear();
        if (history is not null)
            Volatile.Write(ref _nextToSend, history.NextSequence);
    }

    private void Stamp(Span<byte> message, long timeNs)
    {
        Begin(timeNs);
        MemoryMarshal.Write(message[MessageHeader.Size..], (uint)Time.OffsetOf(timeNs));
    }

    private void BeginSecond(long timeNs)
    {
        var (before, second) = (Time, Math.Max(Time.Second, timeNs / Nanos.PerSecond));
        Time = new FeedTime(second, EasternTime.MidnightBefore(second), _tradingDate);
        _nextSecondNs = (second + 1) * Nanos.PerSecond;
        if (Time.Midnight != before.Midnight || Time.TradingDate != before.TradingDate)
            Write(Time.ToReference((uint)Time.OffsetOf(timeNs)));
        Write(Time.ToTime());
    }

    private void Write<T>(in T message) where T : unmanaged, IPitchMessage
    {
        MakeRoom(Unsafe.SizeOf<T>());
        var written = _writer.Add(message);
        history?.Add(written);
    }

    /// <summary>Where the numbers go round to 1, a new block begins.</summary>
    private void MakeRoom(int length)
    {
        var sequence = history?.NextSequence ?? 0;
        if (_writer.Room < length || sequence == 1)
            Flush();
        if (_writer.IsEmpty)
            _writer.Sequence = sequence;
    }
}
