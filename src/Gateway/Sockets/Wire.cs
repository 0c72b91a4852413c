namespace Gavel.Gateway;

/// <summary>A member's socket with the bytes that have come but are not dealt with, and those that have yet to go.</summary>
internal sealed class Wire(IMemberSocket socket) : IDisposable
{
    public ByteQueue Input { get; } = new(2 * SessionLimits.ReadLength);

    public ByteQueue Output { get; } = new(4 * SessionLimits.ReadLength);

    /// <summary>How many bytes the socket has taken since it opened.</summary>
    public long SentPosition { get; private set; }

    /// <summary>Whether the socket took less than it was last offered.</summary>
    public bool IsWriteBlocked { get; private set; }

    /// <summary>While it is set nothing is read, so TCP holds the member back.</summary>
    public bool IsPaused
    {
        get;
        set
        {
            if (field != value)
                socket.Watch(reads: !value, IsWriteBlocked);
            field = value;
        }
    }

    /// <summary>Reads once from a socket that was reported ready. Returns false if the stream has ended.</summary>
    public bool TryReceive()
    {
        if (IsPaused)
            return IsWriteBlocked; // Watched for nothing, it was reported because it has failed.
        var isOpen = socket.TryReceive(Input.Reserve(SessionLimits.ReadLength), out var length);
        Input.Commit(length);
        return isOpen;
    }

    /// <summary>Writes once. Returns false if the stream has failed.</summary>
    public bool TrySend()
    {
        if (Output.Length == 0)
            return true;
        if (!socket.TrySend(Output.Bytes, out var length))
            return false;

        Output.Consume(length);
        SentPosition += length;
        if (IsWriteBlocked != Output.Length > 0)
        {
            IsWriteBlocked = !IsWriteBlocked;
            socket.Watch(reads: !IsPaused, IsWriteBlocked);
        }

        return true;
    }

    public void Dispose()
    {
        socket.Dispose();
        Input.Dispose();
        Output.Dispose();
    }
}
