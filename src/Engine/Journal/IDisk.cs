namespace Gavel.Engine;

/// <summary>All that the journal asks of a disk. A failure is an <see cref="IOException"/>.</summary>
internal interface IDisk
{
    /// <summary>
    /// Creates the folder if need be, and keeps others out of it until the lock is disposed or its process dies.
    /// </summary>
    /// <returns>Null if another has it.</returns>
    IDisposable? TryLock(string folder);

    /// <summary>The names of the folder's files; none if there is no such folder.</summary>
    IEnumerable<string> List(string folder);

    /// <summary>Null if there is no such file.</summary>
    IJournalFile? OpenToRead(string path);

    /// <summary>Creates the file if need be.</summary>
    IJournalFile OpenToWrite(string path);

    /// <summary>Replaces any file of the new name, in one step.</summary>
    void Rename(string path, string newPath);

    /// <summary>The file need not exist.</summary>
    void Delete(string path);

    /// <summary>
    /// Until this has returned, a power cut may undo the creation, renaming or deletion of a file in the folder.
    /// </summary>
    void SyncFolder(string folder);
}

internal interface IJournalFile : IDisposable
{
    string Path { get; }

    long Length { get; }

    /// <summary>Returns how many bytes it read: zero at the end of the file.</summary>
    int Read(Span<byte> destination, long offset);

    /// <summary>Hands all the bytes to the operating system. If it fails, any first part of them may have been written.</summary>
    void Write(ReadOnlySpan<byte> bytes, long offset);

    void Truncate(long length);

    /// <summary>Returns once what was written before the call is on the disk. It may run while another thread writes.</summary>
    void Sync();
}
