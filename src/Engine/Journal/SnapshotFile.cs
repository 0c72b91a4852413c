using System.IO.Hashing;
using System.Runtime.InteropServices;
using Gavel.Protocol;
using Gavel.Venue;

namespace Gavel.Engine;

/// <summary>A snapshot is a <see cref="FileHeader"/>, an <see cref="Archive"/>, and the XXH3-64 hash of those two.</summary>
internal static class SnapshotFile
{
    private const int HashLength = sizeof(ulong);

    /// <summary>The snapshot gets its name only once the disk has all of it.</summary>
    /// <param name="next">The record that follows it.</param>
    public static void Write(JournalFolder folder, int unit, long next, Archive archive)
    {
        var header = MemoryMarshal.AsBytes([FileHeader.For(FileKind.Snapshot, unit, next)]).ToArray();
        var hash = new XxHash3();
        WriteDraft(folder, archive.Saved.Prepend(header).Select(Hashed).Concat(Trailer()));
        Publish(folder, next);

        ReadOnlyMemory<byte> Hashed(ReadOnlyMemory<byte> part)
        {
            hash.Append(part.Span);
            return part;
        }

        IEnumerable<ReadOnlyMemory<byte>> Trailer()
        {
            yield return BitConverter.GetBytes(hash.GetCurrentHashAsUInt64());
        }
    }

    /// <summary>Checks another replica's snapshot, and keeps it if it is ahead of the last record here.</summary>
    public static void Copy(JournalFolder folder, Stream source, long lastSequence)
    {
        WriteDraft(folder, Parts());
        long next;
        using (var draft = folder.Disk.OpenToRead(folder.DraftPath)!)
            next = Check(draft, expected: null).FirstSequence;
        if (next - 1 > lastSequence)
            Publish(folder, next);
        else
            folder.Disk.Delete(folder.DraftPath);

        IEnumerable<ReadOnlyMemory<byte>> Parts()
        {
            var buffer = new byte[1 << 16];
            while (source.Read(buffer) is > 0 and var count)
                yield return buffer.AsMemory(0, count);
        }
    }

    /// <summary>Checks the whole file before it loads any of it. Returns the engine that wrote it.</summary>
    /// <exception cref="BadInputException">It is missing, damaged or of a later format.</exception>
    public static int Load(JournalFolder folder, long next, Action<Archive> load)
    {
        var path = folder.SnapshotPath(next);
        var file = folder.Disk.OpenToRead(path) ?? throw new BadInputException($"{path} is missing.");
        using var body = new FileReadStream(file, file.Length - HashLength) { Position = FileHeader.Size };
        var header = Check(file, next);
        try
        {
            load(new Archive(body, header.Version));
            return header.Unit;
        }
        catch (Exception failure) when (failure is InvalidDataException or EndOfStreamException)
        {
            throw new BadInputException($"{path} cannot be loaded: {failure.Message}", failure);
        }
    }

    private static FileHeader Check(IJournalFile file, long? expected)
    {
        Span<FileHeader> header = [default];
        var hashOffset = file.Length - HashLength;
        if (hashOffset < FileHeader.Size || file.Read(MemoryMarshal.AsBytes(header), 0) < FileHeader.Size)
            throw JournalFormat.Damaged(file.Path, file.Length, "it is cut short");
        if (header[0].FaultAs(FileKind.Snapshot, expected ?? header[0].FirstSequence, file.Path) is { } fault)
            throw JournalFormat.Damaged(file.Path, 0, fault);

        var (hash, buffer) = (new XxHash3(), new byte[1 << 16]);
        for (long offset = 0, count = 1; offset < hashOffset && count > 0; offset += count)
        {
            count = file.Read(buffer.AsSpan(0, (int)Math.Min(buffer.Length, hashOffset - offset)), offset);
            hash.Append(buffer.AsSpan(0, (int)count));
        }

        file.Read(buffer.AsSpan(0, HashLength), hashOffset);
        return BitConverter.ToUInt64(buffer) == hash.GetCurrentHashAsUInt64()
            ? header[0]
            : throw JournalFormat.Damaged(file.Path, hashOffset, "the checksum there is not that of the bytes before it");
    }

    private static void WriteDraft(JournalFolder folder, IEnumerable<ReadOnlyMemory<byte>> parts)
    {
        using var file = folder.Disk.OpenToWrite(folder.DraftPath);
        file.Truncate(0);
        long offset = 0;
        foreach (var part in parts)
        {
            file.Write(part.Span, offset);
            offset += part.Length;
        }

        file.Sync();
    }

    private static void Publish(JournalFolder folder, long next)
    {
        folder.Disk.Rename(folder.DraftPath, folder.SnapshotPath(next));
        folder.Sync();
    }
}
