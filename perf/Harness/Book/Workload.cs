using System.Buffers.Binary;
using System.IO.Compression;
using System.Runtime.InteropServices;

namespace Gavel.Perf;

internal enum WorkloadAction : byte
{
    New,
    Cancel,
    Modify,
}

/// <summary>One record of the file. A modify gives the new open quantity, and always loses priority.</summary>
[StructLayout(LayoutKind.Sequential, Size = 40)]
internal readonly record struct WorkloadMessage(
    WorkloadAction Action, byte Side, byte Ioc, int Quantity, long Sequence, long OrderId, long Price);

/// <summary>
/// Reads a workload of github.com/flash1-dev/matching-engine-benchmark: one price-time book, with prices in ticks.
/// </summary>
internal static class Workload
{
    private const int MostMessages = 10_000_000;

    private static ReadOnlySpan<byte> MagicAndVersion => "100_WBEM\u0001\0\0\0"u8;

    public static WorkloadMessage[] Read(string path)
    {
        using var file = File.OpenRead(path);
        var isGzip = file.ReadByte() == 0x1F;
        file.Position = 0;
        using Stream stream = isGzip ? new GZipStream(file, CompressionMode.Decompress) : file;

        Span<byte> header = stackalloc byte[16];
        if (!TryFill(stream, header) || !header.StartsWith(MagicAndVersion))
            throw new InvalidDataException($"{path} is not a version 1 matching-engine-benchmark workload.");
        var count = BinaryPrimitives.ReadUInt32LittleEndian(header[12..]);
        if (count is 0 or > MostMessages)
            throw new InvalidDataException($"{path} declares {count:N0} messages; a workload has 1 to {MostMessages:N0}.");

        var messages = new WorkloadMessage[count];
        if (!TryFill(stream, MemoryMarshal.AsBytes(messages.AsSpan())))
            throw new InvalidDataException($"{path} ends before its {count:N0} messages do.");
        var bad = Array.FindIndex(messages, message => message.Action > WorkloadAction.Modify || message.Side > 1);
        return bad < 0 ? messages : throw new InvalidDataException($"{path}: message {bad + 1} has an unknown type or side.");
    }

    private static bool TryFill(Stream stream, Span<byte> bytes) =>
        stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false) == bytes.Length;
}
