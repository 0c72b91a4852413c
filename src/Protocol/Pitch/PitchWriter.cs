using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Gavel.Protocol.Pitch;

/// <summary>Builds one block, which is one datagram. Empty, it is a heartbeat.</summary>
internal sealed class PitchWriter
{
    /// <summary>What an MTU of 1,500 leaves after the IPv4 and UDP headers.</summary>
    public const int MaxBlockLength = 1472;

    private readonly byte[] _block = new byte[MaxBlockLength];

    public PitchWriter(byte unit) => Header = new UnitHeader { Length = UnitHeader.Size, Unit = unit };

    public ReadOnlySpan<byte> Block => _block.AsSpan(0, Header.Length);

    public bool IsEmpty => Header.Count == 0;

    /// <summary>How many more bytes of messages fit.</summary>
    public int Room => Header.Count == byte.MaxValue ? 0 : MaxBlockLength - Header.Length;

    /// <summary>That of the block's first message. Zero, as at first, makes the block unsequenced.</summary>
    public uint Sequence
    {
        get => Header.Sequence;
        set => Header.Sequence = value;
    }

    private ref UnitHeader Header => ref MemoryMarshal.AsRef<UnitHeader>(_block.AsSpan());

    /// <summary>Adds a message, for which there must be <see cref="Room"/>, and fills in its header.</summary>
    /// <returns>The message as written.</returns>
    public ReadOnlySpan<byte> Add<T>(in T message) where T : unmanaged, IPitchMessage => Add<T, byte>(message, []);

    /// <summary>The same, for a message that ends in a repeating group.</summary>
    public ReadOnlySpan<byte> Add<T, TEntry>(in T message, ReadOnlySpan<TEntry> entries)
        where T : unmanaged, IPitchMessage
        where TEntry : unmanaged
    {
        var group = MemoryMarshal.AsBytes(entries);
        var bytes = Claim(Unsafe.SizeOf<T>() + group.Length);
        MemoryMarshal.Write(bytes, message);
        group.CopyTo(bytes[Unsafe.SizeOf<T>()..]);
        MemoryMarshal.Write(bytes, new MessageHeader { Length = checked((byte)bytes.Length), Type = T.Type });
        return bytes;
    }

    /// <summary>Adds a message that has been written before.</summary>
    public void Copy(ReadOnlySpan<byte> message) => message.CopyTo(Claim(message.Length));

    public void Clear()
    {
        Header.Length = UnitHeader.Size;
        Header.Count = 0;
    }

    private Span<byte> Claim(int length)
    {
        var bytes = _block.AsSpan(Header.Length, Room)[..length];
        Header.Length += (ushort)length;
        Header.Count++;
        return bytes;
    }
}
