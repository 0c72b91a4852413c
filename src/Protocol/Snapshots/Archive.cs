using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Gavel.Protocol;

/// <summary>
/// The bytes of a snapshot, being saved or loaded. State is described once, in a <c>Persist</c> method that serves both ways:
/// <c>Count = archive.Value(Count)</c> writes the value when saving, and returns the stored one when loading.
/// </summary>
internal sealed class Archive
{
    /// <summary>Raise it when a <c>Persist</c> method changes, and go on reading the old form by <see cref="Version"/>.</summary>
    public const ushort CurrentVersion = 1;

    private const int FirstChunkLength = 64 << 10;
    private const int ChunkLength = Memory.HugePage;

    private readonly List<Block<byte>> _chunks = [];
    private readonly Stream? _source;
    private Block<byte> _chunk;
    private int _chunkIndex;
    private int _position;
    private int _limit;

    /// <summary>For saving. Its memory is kept by <see cref="Clear"/>, so that the next snapshot allocates none.</summary>
    public Archive()
    {
        _chunks.Add(_chunk = new(FirstChunkLength));
        (_limit, Version) = (FirstChunkLength, CurrentVersion);
    }

    /// <summary>For loading.</summary>
    public Archive(Stream source, ushort version) => (_source, _chunk, Version) = (source, new(FirstChunkLength), version);

    public bool IsLoading => _source is not null;

    /// <summary>The format of what is being loaded or saved.</summary>
    public ushort Version { get; }

    /// <summary>How many bytes have been saved.</summary>
    public long Length => (_chunkIndex == 0 ? 0 : FirstChunkLength + ((_chunkIndex - 1L) * ChunkLength)) + _position;

    /// <summary>What has been saved, in order.</summary>
    public IEnumerable<ReadOnlyMemory<byte>> Saved => _chunks.Take(_chunkIndex + 1)
        .Select((chunk, i) => (ReadOnlyMemory<byte>)chunk.AsMemory()[..(i < _chunkIndex ? chunk.Length : _position)]);

    public void Clear() => (_chunk, _chunkIndex, _position, _limit) = (_chunks[0], 0, 0, FirstChunkLength);

    /// <summary>The type's layout is part of the format, so it must never change.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Value<T>(T value) where T : unmanaged
    {
        Field(ref value);
        return value;
    }

    /// <inheritdoc cref="Value"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Field<T>(ref T value) where T : unmanaged
    {
        if (_limit - _position < Unsafe.SizeOf<T>())
        {
            Bytes(MemoryMarshal.AsBytes(new Span<T>(ref value)));
            return;
        }

        if (IsLoading)
            value = Unsafe.ReadUnaligned<T>(ref _chunk.Span[_position]);
        else
            Unsafe.WriteUnaligned(ref _chunk.Span[_position], value);
        _position += Unsafe.SizeOf<T>();
    }

    /// <summary>The length of what follows.</summary>
    /// <exception cref="InvalidDataException">The stored one is more than the bytes that are left.</exception>
    public int Count(int count)
    {
        count = Value(count);
        if (_source is not null && (count < 0 || count > _source.Length - _source.Position + _limit - _position))
            throw new InvalidDataException($"a count of {count} runs past the end");
        return count;
    }

    /// <summary>Exactly so many bytes. Their number is not stored.</summary>
    /// <exception cref="EndOfStreamException">There are not so many to load.</exception>
    public void Bytes(Span<byte> bytes)
    {
        while (!bytes.IsEmpty)
        {
            if (_position == _limit)
                NextChunk();
            var stored = _chunk.Span.Slice(_position, Math.Min(bytes.Length, _limit - _position));
            if (IsLoading)
                stored.CopyTo(bytes);
            else
                bytes[..stored.Length].CopyTo(stored);
            _position += stored.Length;
            bytes = bytes[stored.Length..];
        }
    }

    private void NextChunk()
    {
        _position = 0;
        if (_source is not null)
        {
            _limit = _source.ReadAtLeast(_chunk.Span, minimumBytes: 1);
            return;
        }

        if (++_chunkIndex == _chunks.Count)
            _chunks.Add(new(ChunkLength));
        (_chunk, _limit) = (_chunks[_chunkIndex], ChunkLength);
    }
}
