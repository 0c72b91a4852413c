using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Gavel.Protocol;

/// <summary>
/// Reads one message of any version: its root block, then every group and data field in the schema's order.
/// It throws rather than read outside the bytes. Ask <c>Schema.IsWellFormed</c> first about bytes from elsewhere.
/// </summary>
internal ref struct SbeReader(ReadOnlySpan<byte> bytes)
{
    private readonly ReadOnlySpan<byte> _bytes = bytes;
    private int _version;

    // The wire's entry length of the open group at each depth, 16 bits each.
    private ulong _entryLengths;

    public int Position { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Read<T>(ReadOnlySpan<byte> message) where T : unmanaged, ISbeMessage =>
        IsCurrent<T>(message) ? InPlace<T>(message) : ReadAnyVersion<T>(message);

    /// <summary>The root block where it lies, with no copy. A message of another version is converted on the heap.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ref readonly T View<T>(ReadOnlySpan<byte> message) where T : unmanaged, ISbeMessage =>
        ref IsCurrent<T>(message) ? ref InPlace<T>(message) : ref Converted<T>(message);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Read<T>() where T : unmanaged, ISbeMessage
    {
        var message = _bytes[Position..];
        var header = SbeHeader.Read(message);
        _version = header.Version;
        Position += SbeHeader.Length + header.BlockLength;
        return Read<T>(message);
    }

    /// <summary>Opens a group and returns its count. Read that many entries, each followed by its own groups and data.</summary>
    public int ReadGroup<TEntry>() where TEntry : unmanaged, ISbeEntry
    {
        if (_version < TEntry.SinceVersion)
            return 0;

        var (entryLength, count) = TEntry.ReadDimension(Take(TEntry.DimensionLength));
        var shift = 16 * TEntry.Depth;
        _entryLengths = (_entryLengths & ~(0xFFFFUL << shift)) | ((ulong)(uint)entryLength << shift);
        return count;
    }

    public TEntry ReadEntry<TEntry>() where TEntry : unmanaged, ISbeEntry =>
        ReadBlock<TEntry>(Take((ushort)(_entryLengths >> (16 * TEntry.Depth))), _version);

    /// <summary>A whole group, whose entries have no groups or data of their own. It allocates.</summary>
    public TEntry[] ReadEntries<TEntry>() where TEntry : unmanaged, ISbeEntry
    {
        var entries = new TEntry[ReadGroup<TEntry>()];
        foreach (ref var entry in entries.AsSpan())
            entry = ReadEntry<TEntry>();
        return entries;
    }

    public ReadOnlySpan<byte> ReadData<TData>() where TData : ISbeData =>
        _version < TData.SinceVersion ? default : Take(checked((int)DataLength(Take(TData.PrefixLength))));

    // The version decides which fields there are, not the length: an old sender may have reserved the space that they now take.
    public static T ReadBlock<T>(ReadOnlySpan<byte> block, int version) where T : unmanaged, ISbeBlock
    {
        T value = default;
        var target = MemoryMarshal.AsBytes(new Span<T>(ref value));
        T.Absent.CopyTo(target);
        block[..T.LengthAt(version)].CopyTo(target);
        return value;
    }

    /// <summary>The number in the prefix of a data field.</summary>
    public static uint DataLength(ReadOnlySpan<byte> prefix) => prefix.Length switch
    {
        sizeof(byte) => prefix[0],
        sizeof(ushort) => BinaryPrimitives.ReadUInt16LittleEndian(prefix),
        _ => BinaryPrimitives.ReadUInt32LittleEndian(prefix),
    };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsCurrent<T>(ReadOnlySpan<byte> message) where T : unmanaged, ISbeMessage =>
        T.BlockLength > 0
        && message.Length >= SbeHeader.Length + T.BlockLength
        && BinaryPrimitives.ReadUInt64LittleEndian(message) == T.Header;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref readonly T InPlace<T>(ReadOnlySpan<byte> message) where T : unmanaged =>
        ref Unsafe.As<byte, T>(ref Unsafe.Add(ref MemoryMarshal.GetReference(message), SbeHeader.Length));

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static ref readonly T Converted<T>(ReadOnlySpan<byte> message) where T : unmanaged, ISbeMessage =>
        ref new StrongBox<T>(ReadAnyVersion<T>(message)).Value;

    private ReadOnlySpan<byte> Take(int length)
    {
        var taken = _bytes.Slice(Position, length);
        Position += length;
        return taken;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static T ReadAnyVersion<T>(ReadOnlySpan<byte> message) where T : unmanaged, ISbeMessage
    {
        var header = SbeHeader.Read(message);
        if (!header.IsSameTemplate(SbeHeader.Of<T>()))
            throw new InvalidDataException($"Template {header.TemplateId} of schema {header.SchemaId} is not {typeof(T).Name}.");
        return ReadBlock<T>(message.Slice(SbeHeader.Length, header.BlockLength), header.Version);
    }
}
