using System.Runtime.InteropServices;

namespace Gavel.Engine;

/// <summary>One command with all its events: a view of the record's bytes.</summary>
internal readonly ref struct JournalRecord
{
    /// <summary>One more than the highest id of a gateway.</summary>
    public const int MarketDataSource = 100;

    public const int OperatorSource = 101;

    private readonly ref readonly RecordHeader _header;
    private readonly ReadOnlySpan<byte> _body;

    /// <summary>Views the record with which these bytes begin.</summary>
    public JournalRecord(ReadOnlySpan<byte> bytes)
    {
        _header = ref MemoryMarshal.AsRef<RecordHeader>(bytes);
        _body = bytes[RecordHeader.Size..(int)_header.RecordLength];
    }

    /// <summary>From 1, without gaps, across restarts.</summary>
    public long Sequence => _header.Sequence;

    /// <summary>The receive time by which the command was judged.</summary>
    public long ReceivedNs => _header.ReceivedNs;

    /// <summary>The stamp that it came with, before any repair or raising.</summary>
    public long RawStampNs => _header.RawStampNs;

    /// <summary>When the matcher took it.</summary>
    public long HandledNs => _header.HandledNs;

    /// <summary>
    /// The gateway that sent it, <see cref="MarketDataSource"/> or <see cref="OperatorSource"/>; zero for the engine's own
    /// commands.
    /// </summary>
    public int Source => _header.Source;

    /// <inheritdoc cref="RecordHeader.LinkSequence"/>
    public long LinkSequence => _header.LinkSequence;

    public ReadOnlySpan<byte> Command => _body[.._header.CommandLength];

    /// <summary>Walk them with a <see cref="Protocol.MessageList"/>.</summary>
    public ReadOnlySpan<byte> Events => _body[_header.CommandLength..];

    /// <summary>The bytes that it takes in the journal.</summary>
    public int Length => RecordHeader.Size + _body.Length;
}
