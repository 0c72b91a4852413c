namespace Gavel.Engine;

/// <summary>All that the journal asks of a disk. A failure is an <see cref="IOException"/>.</summary>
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
