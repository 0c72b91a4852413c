using Gavel.Gateway;

namespace Gavel.Faults;

/// <summary>A member's TCP connection. The interface is the gateway's end.</summary>
internal sealed class Line : IMemberSocket
{
    private readonly List<byte> _toGateway = [];
    private bool _watchesReads = true;
    private bool _isClosed;

    public string Peer => "a member";

    public List<byte> ToMember { get; } = [];

    /// <summary>Nothing more is carried either way.</summary>
    public bool IsCut { get; private set; }

    /// <summary>Whether the gateway would be told to look at it.</summary>
    public bool IsReady => !_isClosed && (IsCut || (_watchesReads && _toGateway.Count > 0));

    public void Write(ReadOnlySpan<byte> bytes)
    {
        if (!IsCut)
            _toGateway.AddRange(bytes);
    }

    public void Cut(bool losesUnread)
    {
        IsCut = true;
        if (!losesUnread)
            return;
        _toGateway.Clear();
        ToMember.Clear();
    }

    public bool TryReceive(Span<byte> destination, out int length)
    {
        length = Math.Min(destination.Length, _toGateway.Count);
        _toGateway.Slice(0, length).CopyTo(destination);
        _toGateway.RemoveRange(0, length);
        return length > 0 || !IsCut;
    }

    public bool TrySend(ReadOnlySpan<byte> bytes, out int length)
    {
        length = bytes.Length;
        if (!IsCut)
            ToMember.AddRange(bytes);
        return !IsCut;
    }

    public void EndSending() => IsCut = true;

    public void Watch(bool reads, bool writes) => _watchesReads = reads;

    public void Dispose() => IsCut = _isClosed = true;
}
