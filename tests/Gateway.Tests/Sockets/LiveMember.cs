using System.Net;
using System.Net.Sockets;

namespace Gavel.Gateway.Tests;

/// <summary>A member on a real socket. A thread of its own sends its heartbeats, so a slow test is not timed out.</summary>
internal sealed class LiveMember : IDisposable
{
    private readonly Socket _socket = new(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
    private readonly ByteQueue _received = new(65_536);
    private readonly Queue<string> _replies = new();
    private readonly ManualResetEventSlim _stop = new();
    private readonly Lock _sending = new();
    private readonly Thread _heart;

    public LiveMember(IPEndPoint port)
    {
        _socket.ReceiveTimeout = _socket.SendTimeout = (int)Wait.Patience.TotalMilliseconds;
        _socket.Connect(port);
        _heart = new Thread(Beat) { IsBackground = true };
    }

    public LiveMember Send(ReadOnlySpan<byte> bytes)
    {
        lock (_sending)
            _socket.Send(bytes);
        if (_heart.ThreadState.HasFlag(ThreadState.Unstarted))
            _heart.Start();
        return this;
    }

    public LiveMember Send<T>(T message) where T : unmanaged, IBoeMessage => Send(BytesOf(message));

    /// <summary>Waits for the next replies, heartbeats aside. The end of the stream reads as "end".</summary>
    public List<string> Next(int count)
    {
        while (_replies.Count < count)
        {
            var length = _socket.Receive(_received.Reserve(32_768));
            _received.Commit(length);
            var replies = length == 0 ? ["end"] : Replies.Split(_received).Select(Replies.Describe);
            foreach (var reply in replies.Where(reply => reply != "ServerHeartbeat"))
                _replies.Enqueue(reply);
        }

        return [.. Enumerable.Range(0, count).Select(_ => _replies.Dequeue())];
    }

    public void Expect(params string[] replies) => Assert.Equal(replies, Next(replies.Length));

    /// <summary>Breaks the connection off with a reset, as a crash would.</summary>
    public void Dispose()
    {
        _stop.Set();
        if (_heart.IsAlive)
            _heart.Join();
        _socket.Close(timeout: 0);
    }

    private void Beat()
    {
        while (!_stop.Wait(millisecondsTimeout: 500))
        {
            lock (_sending)
                _socket.Send(BytesOf(new BoeClientHeartbeat()), SocketFlags.None, out _);
        }
    }
}
