using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace Gavel.Engine;

internal sealed partial class LocalDisk : IDisk
{
    public static LocalDisk Instance { get; } = new();

    public IDisposable? TryLock(string folder)
    {
        Create(new DirectoryInfo(folder));
        var path = Path.Combine(folder, "lock");
        try
        {
            return File.OpenHandle(path, FileMode.OpenOrCreate, FileAccess.Read, FileShare.None);
        }
        catch (IOException) when (File.Exists(path))
        {
            return null;
        }
    }

    public IEnumerable<string> List(string folder) =>
        Directory.Exists(folder) ? Directory.GetFiles(folder).Select(path => Path.GetFileName(path)) : [];

    public IJournalFile? OpenToRead(string path)
    {
        try
        {
            return File.Exists(path) ? new OpenFile(path, FileMode.Open, FileAccess.Read) : null;
        }
        catch (FileNotFoundException)
        {
            return null; // A running engine has just trimmed it.
        }
    }

    public IJournalFile OpenToWrite(string path) => new OpenFile(path, FileMode.OpenOrCreate, FileAccess.ReadWrite);

    public void Rename(string path, string newPath) => File.Move(path, newPath, overwrite: true);

    public void Delete(string path) => File.Delete(path);

    // .NET refuses to open a folder. Windows has no need of this.
    public void SyncFolder(string folder)
    {
        if (OperatingSystem.IsWindows())
            return;
        var descriptor = Open(folder, flags: 0);
        if (descriptor < 0)
            throw new IOException($"{folder}: {Marshal.GetLastPInvokeErrorMessage()}");
        using var handle = new SafeFileHandle(descriptor, ownsHandle: true);
        RandomAccess.FlushToDisk(handle);
    }

    [LibraryImport("libc", EntryPoint = "open", SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Open(string path, int flags);

    private void Create(DirectoryInfo folder)
    {
        if (folder.Exists)
            return;
        Create(folder.Parent!);
        folder.Create();
        SyncFolder(folder.Parent!.FullName);
    }

    private sealed class OpenFile(string path, FileMode mode, FileAccess access) : IJournalFile
    {
        private readonly SafeFileHandle _handle = File.OpenHandle(path, mode, access, FileShare.ReadWrite | FileShare.Delete);

        public string Path => path;

        public long Length => RandomAccess.GetLength(_handle);

        public int Read(Span<byte> destination, long offset) => RandomAccess.Read(_handle, destination, offset);

        public void Write(ReadOnlySpan<byte> bytes, long offset) => RandomAccess.Write(_handle, bytes, offset);

        public void Truncate(long length) => RandomAccess.SetLength(_handle, length);

        public void Sync() => RandomAccess.FlushToDisk(_handle);

        public void Dispose() => _handle.Dispose();
    }
}
