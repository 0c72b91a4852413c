namespace Gavel.Gateway.Tests;

/// <summary>A member, and the socket through which the gateway sees it.</summary>
internal sealed class FakeMember(Rig rig) : IMemberSocket
{
    private bool _watchesReads = true;
    private bool _watchesWrites;

    public string Peer => "test";

    /// <summary>What the member has written and the gateway has not read.</summary>
    public ByteQueue Unread { get; } = new(1024);

    /// <summary>What the gateway has written and the test has not looked at.</summary>
    public ByteQueue Received { get; } = new(1024);

    /// <summary>The most that one write may hand over.</summary>
    public int WriteLimit { get; set; } = int.MaxValue;

    public int Writes { get; private set; }

    public bool HasHungUp { get; set; }

    /// <summary>The gateway has sent all that it will.</summary>
    public bool IsEnded { get; private set; }

    public bool IsClosed { get; private set; }

    public bool IsReady =>
        !IsClosed && ((_watchesReads && (Unread.Length > 0 || HasHungUp)) || (_watchesWrites && WriteLimit > 0));

    public FakeMember Send(ReadOnlySpan<byte> bytes)
    {
        Unread.Write(bytes);
        return this;
    }

    public FakeMember Send<T>(T message, uint sequence = 0) where T : unmanaged, IBoeMessage => Send(BytesOf(message, sequence));

    /// <summary>Lets the gateway run until it is idle, and takes what it has sent.</summary>
    public List<byte[]> Take()
    {
        rig.Settle();
        return Replies.Split(Received);
    }

    public T TakeOne<T>() where T : unmanaged, IBoeMessage => Assert.Single(Take()).As<T>();

    /// <summary>Checks everything that has come since the last look, heartbeats aside.</summary>
    public void Expect(params string[] replies) =>
        Assert.Equal(replies, Take().Select(Replies.Describe).Where(reply => reply != "ServerHeartbeat"));

    public void HangUp()
    {
        HasHungUp = true;
        rig.Settle();
    }

    bool IMemberSocket.TryReceive(Span<byte> destination, out int length)
    {
        length = Math.Min(destination.Length, Unread.Length);
        Unread.Bytes[..length].CopyTo(destination);
        Unread.Consume(length);
        return length > 0 || !HasHungUp;
    }

    bool IMemberSocket.TrySend(ReadOnlySpan<byte> bytes, out int length)
    {
        Writes++;
        length = Math.Min(bytes.Length, WriteLimit);
        Received.Write(bytes[..length]);
        return !HasHungUp;
    }

    void IMemberSocket.EndSending() => IsEnded = true;

    void IMemberSocket.Watch(bool reads, bool writes) => (_watchesReads, _watchesWrites) = (reads, writes);

    void IDisposable.Dispose() => IsClosed = IsEnded = true;
}
