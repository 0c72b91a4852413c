using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Gavel.Protocol.Pitch;

/// <summary>Walks the messages of one datagram. It never throws: at a length that cannot be right, the walk ends.</summary>
internal ref struct PitchReader
{
    private ReadOnlySpan<byte> _rest;
    private int _messagesLeft;

    public PitchReader(ReadOnlySpan<byte> datagram)
    {
        if (!MemoryMarshal.TryRead(datagram, out UnitHeader header))
            return;
        if (header.Length < UnitHeader.Size || header.Length > datagram.Length)
            return;
        Header = header;
        _rest = datagram[UnitHeader.Size..header.Length];
        _messagesLeft = header.Count;
    }

    /// <summary>All zero if the datagram is not a block.</summary>
    public UnitHeader Header { get; }

    public PitchMessage Current { get; private set; }

    public readonly PitchReader GetEnumerator() => this;

    public bool MoveNext()
    {
        if (_messagesLeft == 0 || _rest.IsEmpty || _rest[0] < MessageHeader.Size || _rest[0] > _rest.Length)
            return false;
        Current = new PitchMessage(_rest[.._rest[0]]);
        _rest = _rest[_rest[0]..];
        _messagesLeft--;
        return true;
    }
}

/// <summary>One message, from its length byte on.</summary>
internal readonly ref struct PitchMessage(ReadOnlySpan<byte> bytes)
{
    public ReadOnlySpan<byte> Bytes { get; } = bytes;

    public PitchType Type => (PitchType)Bytes[1];

    /// <summary>False if it is of another type, or too short. Further bytes are ignored: later versions add fields.</summary>
    public bool TryRead<T>(out T message) where T : unmanaged, IPitchMessage
    {
        message = default;
        return Type == T.Type && MemoryMarshal.TryRead(Bytes, out message);
    }

    /// <summary>False also if it is too short for the legs that it counts.</summary>
    public bool TryRead(out ComplexInstrumentDefinition definition, out ReadOnlySpan<ComplexLeg> legs)
    {
        legs = TryRead(out definition) ? LegsBehind<ComplexInstrumentDefinition>(definition.LegCount) : [];
        return !legs.IsEmpty;
    }

    /// <summary>The legs are those of this one message.</summary>
    public bool TryReadFlex(out ComplexFlexInstrumentDefinition definition, out ReadOnlySpan<ComplexLeg> legs)
    {
        legs = TryRead(out definition) ? LegsBehind<ComplexFlexInstrumentDefinition>(definition.MessageLegCount) : [];
        return !legs.IsEmpty;
    }

    private ReadOnlySpan<ComplexLeg> LegsBehind<T>(int count) where T : unmanaged
    {
        var legs = MemoryMarshal.Cast<byte, ComplexLeg>(Bytes[Unsafe.SizeOf<T>()..]);
        return count <= legs.Length ? legs[..count] : [];
    }
}
