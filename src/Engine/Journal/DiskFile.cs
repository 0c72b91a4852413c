using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace Gavel.Engine;

internal sealed partial class DiskFile : IJournalFile
{
    private readonly SafeFileHandle _handle;

    private DiskFile(string path, SafeFileHandle handle) => (Path, _handle) = (path, handle);

    public string Path { get; }

    public long Length => RandomAccess.GetLength(_handle);

    public static DiskFile OpenToRead(string path) =>
        new(path, File.OpenHandle(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete));

    /// <summary>Creates the file if need be, and makes its name as durable as <see cref="Sync"/> makes its bytes.</summary>
    public static DiskFile OpenToWrite(string path)
    {
        if (!File.Exists(path))
        {
            File.OpenHandle(path, FileMode.CreateNew, FileAccess.Write).Dispose();
            SyncFolder(System.IO.Path.GetDirectoryName(path)!);
        }

        return new(path, File.OpenHandle(path, FileMode.Open, FileAccess.ReadWrite, FileShare.Read));
    }

    public int Read(Span<byte> destination, long offset) => RandomAccess.Read(_handle, destination, offset);

    public void Write(ReadOnlySpan<byte> bytes, long offset) => RandomAccess.Write(_handle, bytes, offset);

    public void Truncate(long length) => RandomAccess.SetLength(_handle, length);

    public void Sync() => RandomAccess.FlushToDisk(_handle);

    public void Dispose() => _handle.Dispose();

    // .NET refuses to open a folder. Windows has no need of this.
    private static void SyncFolder(string path)
    {
        if (OperatingSystem.IsWindows())
            return;
        var descriptor = Open(path, flags: 0);
        if (descriptor < 0)
            throw new IOException($"{path}: {Marshal.GetLastPInvokeErrorMessage()}");
        using var folder = new SafeFileHandle(descriptor, ownsHandle: true);
        RandomAccess.FlushToDisk(folder);
    }

    [LibraryImport("libc", EntryPoint = "open", SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Open(string path, int flags);
}
