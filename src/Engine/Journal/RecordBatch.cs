using System.Runtime.InteropServices;
using Gavel.Matching;

namespace Gavel.Engine;

/// <summary>
/// Records laid out as in the journal, so that one write stores them all. The matcher's thread fills a batch; the journal's
/// then seals, writes and publishes it, and hands it back.
/// </summary>
internal sealed class RecordBatch
{
    /// <summary>A batch this long takes no more records. The record that takes it there may be of any length.</summary>
    public const int FullLength = 128 * 1024;

    private readonly int _fullLength;
    private readonly SpareBuffers _spares;
    private readonly byte[] _own;
    private byte[] _bytes;
    private int _length;

    /// <summary>Touches every page, so that the first records meet no page faults.</summary>
    public RecordBatch(int fullLength = FullLength, SpareBuffers? spares = null)
    {
        (_fullLength, _spares) = (fullLength, spares ?? new SpareBuffers());
        _bytes = _own = new byte[fullLength + (fullLength / 4)];
        _own.AsSpan().Clear();
    }

    public bool IsEmpty => _length == 0;

    public bool IsFull => _length >= _fullLength;

    public ReadOnlySpan<byte> Bytes => _bytes.AsSpan(0, _length);

    /// <summary>The number of its last record, once it is sealed.</summary>
    public long LastSequence { get; private set; }

    /// <summary>The matcher was saved as this batch left it.</summary>
    public bool EndsInSnapshot { get; set; }

    public void Add(in Arrival arrival, long handledNs, ReadOnlySpan<byte> events)
    {
        var header = new RecordHeader(arrival.Command.Length, arrival.Source)
        {
            EventsLength = (uint)events.Length,
            ReceivedNs = arrival.ReceivedNs,
            RawStampNs = arrival.RawStampNs,
            HandledNs = handledNs,
            LinkSequence = arrival.LinkSequence,
        };
        if (_length + header.RecordLength > _bytes.Length)
            Grow(header.RecordLength);

        var record = _bytes.AsSpan(_length);
        MemoryMarshal.Write(record, header);
        arrival.Command.CopyTo(record[RecordHeader.Size..]);
        events.CopyTo(record[(RecordHeader.Size + header.CommandLength)..]);
        _length += (int)header.RecordLength;
    }

    /// <summary>Numbers the records and fills in their checksums. Returns the number of the last.</summary>
    public long Seal(long previousSequence)
    {
        for (var rest = _bytes.AsSpan(0, _length); !rest.IsEmpty;)
        {
            ref var header = ref MemoryMarshal.AsRef<RecordHeader>(rest);
            header.Sequence = ++previousSequence;
            header.BodyChecksum = JournalFormat.Checksum(rest[RecordHeader.Size..(int)header.RecordLength]);
            header.Checksum = JournalFormat.ChecksumOf(header);
            rest = rest[(int)header.RecordLength..];
        }

        return LastSequence = previousSequence;
    }

    public void Clear()
    {
        (_length, EndsInSnapshot) = (0, false);
        MoveTo(_own);
    }

    public Enumerator GetEnumerator() => new(Bytes);

    private void Grow(long recordLength)
    {
        if (recordLength > JournalFormat.MaxRecordLength)
            throw new InvalidOperationException($"A record of {recordLength} bytes is too long for the journal.");
        MoveTo(_spares.Take((int)(_length + recordLength)));
    }

    private void MoveTo(byte[] bytes)
    {
        Bytes.CopyTo(bytes);
        if (_bytes != _own)
            _spares.Return(_bytes);
        _bytes = bytes;
    }

    internal ref struct Enumerator(ReadOnlySpan<byte> bytes)
    {
        private ReadOnlySpan<byte> _rest = bytes;

        public JournalRecord Current { get; private set; }

        public bool MoveNext()
        {
            if (_rest.IsEmpty)
                return false;
            Current = new JournalRecord(_rest);
            _rest = _rest[Current.Length..];
            return true;
        }
    }
}
