using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Cryptography.X509Certificates;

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
    private readonly Stream _stream;

    /// <param name="trusted">The port's certificate, if it speaks TLS.</param>
    public LiveMember(IPEndPoint port, X509Certificate2? trusted = null)
    {
        _socket.ReceiveTimeout = _socket.SendTimeout = (int)Wait.Patience.TotalMilliseconds;
        _socket.Connect(port);
        _stream = new NetworkStream(_socket);
        if (trusted is not null)
        {
            var tls = new SslStream(_stream);
            tls.AuthenticateAsClient(new SslClientAuthenticationOptions
            {
                TargetHost = "localhost",
                CertificateChainPolicy = new()
                {
                    TrustMode = X509ChainTrustMode.CustomRootTrust,
                    CustomTrustStore = { trusted },
                    RevocationMode = X509RevocationMode.NoCheck,
                },
            });
            _stream = tls;
        }

        _heart = new Thread(Beat) { IsBackground = true };
    }

    public LiveMember Send(ReadOnlySpan<byte> bytes)
    {
        lock (_sending)
            _stream.Write(bytes);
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
            var length = _stream.Read(_received.Reserve(32_768));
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
        _stream.Dispose();
    }

    private void Beat()
    {
        try
        {
            while (!_stop.Wait(millisecondsTimeout: 500))
                Send(new BoeClientHeartbeat());
        }
        catch (IOException)
        {
            // The gateway has closed the connection, which the test's next read will find.
        }
    }
}
