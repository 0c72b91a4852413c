using System.ComponentModel;
using System.Runtime.InteropServices;

namespace Gavel.Transport;

/// <summary>The Linux calls that .NET does not offer. Layouts and numbers are those of x86-64 and arm64.</summary>
internal static unsafe partial class Libc
{
    public const int WouldBlock = 11;
    public const int CloseOnExec = 0x80000;
    public const int NonBlocking = 0x800;
    public const int DontWait = 0x40;
    public const short PollIn = 1;
    public const short PollOut = 4;

    private const int Interrupted = 4;
    private const string Library = "libc";

    /// <summary>Where it is false, callers use only what .NET offers everywhere. <c>GAVEL_PORTABLE=1</c> makes it so.</summary>
    public static bool IsAvailable { get; } =
        OperatingSystem.IsLinux() && RuntimeInformation.ProcessArchitecture is Architecture.X64 or Architecture.Arm64
        && Environment.GetEnvironmentVariable("GAVEL_PORTABLE") != "1";

    /// <summary>Passes on the result of a call that has no reason to fail, or throws its error.</summary>
    public static int Check(int result, string call)
    {
        if (result >= 0)
            return result;
        var error = Marshal.GetLastPInvokeError();
        throw new Win32Exception(error, $"{call} failed: {Marshal.GetPInvokeErrorMessage(error)}");
    }

    /// <summary>Like <see cref="Check"/>, but a call that was interrupted or found nothing counts as zero.</summary>
    public static int CheckCount(int result, string call) =>
        result < 0 && Marshal.GetLastPInvokeError() is Interrupted or WouldBlock ? 0 : Check(result, call);

    [LibraryImport(Library, EntryPoint = "clock_gettime")]
    [SuppressGCTransition]
    public static partial int ClockGetTime(int clock, TimeSpec* time);

    [LibraryImport(Library, EntryPoint = "recvmmsg", SetLastError = true)]
    public static partial int ReceiveMessages(int socket, MessageHeader* messages, int count, int flags, TimeSpec* timeout);

    [LibraryImport(Library, EntryPoint = "sendto")]
    public static partial nint SendTo(int socket, byte* bytes, nint length, int flags, byte* address, int addressLength);

    [LibraryImport(Library, EntryPoint = "setsockopt")]
    public static partial int SetSocketOption(int socket, int level, int name, int* value, int length);

    [LibraryImport(Library, EntryPoint = "ppoll", SetLastError = true)]
    public static partial int Poll(PollEntry* entries, nint count, TimeSpec* timeout, void* signalMask);

    [LibraryImport(Library, EntryPoint = "epoll_create1", SetLastError = true)]
    public static partial int EpollCreate(int flags);

    [LibraryImport(Library, EntryPoint = "epoll_ctl", SetLastError = true)]
    public static partial int EpollControl(int epoll, int operation, int descriptor, int* interest);

    [LibraryImport(Library, EntryPoint = "epoll_wait", SetLastError = true)]
    public static partial int EpollWait(int epoll, int* events, int count, int timeoutMs);

    [LibraryImport(Library, EntryPoint = "eventfd", SetLastError = true)]
    public static partial int EventCreate(uint count, int flags);

    [LibraryImport(Library, EntryPoint = "eventfd_read")]
    public static partial int EventRead(int descriptor, ulong* count);

    [LibraryImport(Library, EntryPoint = "eventfd_write")]
    public static partial int EventWrite(int descriptor, ulong count);

    [LibraryImport(Library, EntryPoint = "close")]
    public static partial int Close(int descriptor);

    [LibraryImport(Library, EntryPoint = "prctl")]
    public static partial int ProcessControl(int option, nint second, nint third, nint fourth, nint fifth);

    [LibraryImport(Library, EntryPoint = "sched_setaffinity", SetLastError = true)]
    public static partial int SetAffinity(int thread, nint maskLength, byte* mask);

    [LibraryImport(Library, EntryPoint = "setpriority")]
    public static partial int SetPriority(int kind, int thread, int niceness);

    [StructLayout(LayoutKind.Sequential)]
    public readonly struct TimeSpec(long ns)
    {
        private readonly long _seconds = ns / Nanos.PerSecond;
        private readonly long _fractionNs = ns % Nanos.PerSecond;

        public long Ns => _seconds * Nanos.PerSecond + _fractionNs;
    }

    /// <summary><c>struct pollfd</c>.</summary>
    [StructLayout(LayoutKind.Sequential)]
    public struct PollEntry
    {
        public int Descriptor;
        public short Wanted;
        public short Found;
    }

    /// <summary><c>struct iovec</c>.</summary>
    [StructLayout(LayoutKind.Sequential)]
    public struct IoVector
    {
        public byte* Start;
        public nint Length;
    }

    /// <summary><c>struct mmsghdr</c>.</summary>
    [StructLayout(LayoutKind.Explicit, Size = 64)]
    public struct MessageHeader
    {
        [FieldOffset(0)] public byte* Address;
        [FieldOffset(8)] public int AddressLength;
        [FieldOffset(16)] public IoVector* Vectors;
        [FieldOffset(24)] public nint VectorCount;
        [FieldOffset(32)] public byte* Control;
        [FieldOffset(40)] public nint ControlLength;
        [FieldOffset(56)] public int ReceivedLength;
    }
}
