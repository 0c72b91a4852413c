namespace Gavel.Gateway;

/// <summary>A byte stream to a member, which never blocks.</summary>
internal interface IMemberSocket : IDisposable
{
    /// <summary>The other end's address, for the log.</summary>
    string Peer { get; }

    /// <summary>Returns false once the stream has ended or failed. Otherwise the length may be zero.</summary>
    bool TryReceive(Span<byte> destination, out int length);

    /// <summary>
    /// Returns false if the stream has failed. Otherwise it has taken some of the bytes, perhaps none, and the next call must
    /// begin with the rest.
    /// </summary>
    bool TrySend(ReadOnlySpan<byte> bytes, out int length);

    /// <summary>Lets the member read the end of the stream.</summary>
    void EndSending();

    /// <summary>Says when the socket's connection wants to be told that it is ready. A failure is told regardless.</summary>
    void Watch(bool reads, bool writes);
}
