using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;

namespace Gavel.Protocol;

/// <summary>Hints to the processor and the system. None changes a result.</summary>
internal static unsafe partial class Memory
{
    public const int CacheLine = 64;
    public const int HugePage = 2 << 20;

    private const int AdviseHugePage = 14;

    /// <summary>Starts fetching a cache line. The address need not be valid.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Prefetch(void* address)
    {
        if (Sse.IsSupported)
            Sse.Prefetch0(address);
    }

    /// <summary>Starts fetching an array's first elements, without waiting to read its length.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Prefetch<T>(T[] array) where T : unmanaged =>
        Prefetch((byte*)Unsafe.As<T[], nint>(ref array) + (2 * sizeof(nint)));

    /// <summary>Has the system map every page now, and changes no byte. No other thread may be writing.</summary>
    public static void Touch<T>(Span<T> values) where T : unmanaged
    {
        var bytes = MemoryMarshal.AsBytes(values);
        for (var offset = 0; offset < bytes.Length; offset += Environment.SystemPageSize)
            Volatile.Write(ref bytes[offset], bytes[offset]);
    }

    /// <summary>It is only advice, so a refusal is no error.</summary>
    public static void AskForHugePages(void* start, nuint bytes)
    {
        if (OperatingSystem.IsLinux())
            _ = Advise(start, bytes, AdviseHugePage);
    }

    [LibraryImport("libc", EntryPoint = "madvise")]
    private static partial int Advise(void* start, nuint length, int advice);
}
