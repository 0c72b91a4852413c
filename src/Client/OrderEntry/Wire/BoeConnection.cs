using System.Net.Security;
using System.Net.Sockets;
using System.Security.Authentication;
using Gavel.Protocol.Boe;

namespace Gavel.Client;

/// <summary>
/// BOE messages over one TCP connection, with heartbeats. Any thread may send; one task at a time receives. A failure to write
/// shows in the next receive.
/// </summary>
internal sealed class BoeConnection : IDisposable
{
    /// <summary>More than the longest message that BOE's length field allows.</summary>
    private const int ReceiveLimit = 128 * 1024;

    /// <summary>A heartbeat follows a tick in which nothing was sent, so silence never lasts more than two.</summary>
    private static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(500);

    private readonly Stream _stream;
    private readonly BoeLogin _login;
    private readonly TimeSpan _timeout;
    private readonly Timer _heartbeats;
    private readonly byte[] _inbound = new byte[ReceiveLimit];
    private readonly Lock _lock = new();
    private Outbox _unsent = new();
    private Outbox _writing = new();
    private bool _isWriting;
    private bool _hasSentThisTick;
    private int _unreadStart;
    private int _unreadEnd;

    private BoeConnection(Stream stream, BoeLogin login, TimeSpan timeout)
    {
        (_stream, _login, _timeout) = (stream, login, timeout);
        _heartbeats = new Timer(_ => Beat());
    }

    public static async Task<BoeConnection> OpenAsync(BoeLogin login, TimeSpan timeout, CancellationToken cancellation)
    {
        using var patience = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        patience.CancelAfter(timeout);
        var socket = new Socket(SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
        try
        {
            await socket.ConnectAsync(login.Host, login.Port, patience.Token).ConfigureAwait(false);
            Stream stream = new NetworkStream(socket, ownsSocket: true);
            if (login.Tls is { } tls)
            {
                var secure = new SslStream(stream);
                await secure.AuthenticateAsClientAsync(ForHost(tls, login.Host), patience.Token).ConfigureAwait(false);
                stream = secure;
            }

            return new BoeConnection(stream, login, timeout);
        }
        catch (Exception failure) when (IsOfTheNetwork(failure) || failure is AuthenticationException)
        {
            socket.Dispose();
            cancellation.ThrowIfCancellationRequested();
            var reason = failure switch
            {
                SocketException error => $"{new SocketException((int)error.SocketErrorCode).Message}. Is the venue up?",
                OperationCanceledException => $"no answer in {timeout.TotalSeconds} s.",
                _ => $"TLS failed: {failure.Message}",
            };
            throw new BoeSessionException($"Cannot connect to {login.Host}:{login.Port}: {reason}", failure);
        }
    }

    public void StartHeartbeats() => _heartbeats.Change(Tick, Tick);

    /// <summary>Writes on the caller's thread if the socket is free. What comes meanwhile goes in the next write.</summary>
    public void Send(ReadOnlySpan<byte> messages)
    {
        lock (_lock)
        {
            messages.CopyTo(_unsent.Reserve(messages.Length));
            _hasSentThisTick = true;
            if (_isWriting)
                return;
            _isWriting = true;
        }

        _ = WriteAsync();
    }

    public void Send<T>() where T : unmanaged, IBoeMessage
    {
        Span<byte> message = stackalloc byte[BoeFrame.SizeOf<T>()];
        BoeFrame.Write<T>(message);
        Send(message);
    }

    /// <summary>The message is valid until the next call.</summary>
    public async ValueTask<ReadOnlyMemory<byte>> ReceiveAsync(CancellationToken cancellation)
    {
        while (true)
        {
            var status = BoeFrame.Measure(_inbound.AsSpan(_unreadStart.._unreadEnd), out var length);
            if (status == BoeFrameStatus.Complete)
            {
                _unreadStart += length;
                return _inbound.AsMemory(_unreadStart - length, length);
            }

            if (status != BoeFrameStatus.Incomplete)
                throw new BoeSessionException($"What came from {_login} is not BOE.");
            await FillAsync(cancellation).ConfigureAwait(false);
        }
    }

    public void Dispose()
    {
        _heartbeats.Dispose();
        _stream.Dispose();
    }

    /// <summary>A copy, since logins to several hosts may share the caller's options.</summary>
    private static SslClientAuthenticationOptions ForHost(SslClientAuthenticationOptions options, string host)
    {
        var copy = new SslClientAuthenticationOptions();
        foreach (var property in typeof(SslClientAuthenticationOptions).GetProperties().Where(property => property.CanWrite))
            property.SetValue(copy, property.GetValue(options));
        copy.TargetHost ??= host;
        return copy;
    }

    private static bool IsOfTheNetwork(Exception failure) =>
        failure is IOException or SocketException or ObjectDisposedException or OperationCanceledException;

    private void Beat()
    {
        lock (_lock)
        {
            if (!_hasSentThisTick && !_isWriting)
                Send<BoeClientHeartbeat>();
            _hasSentThisTick = false;
        }
    }

    private async Task WriteAsync()
    {
        try
        {
            while (TryTakeUnsent())
                await _stream.WriteAsync(_writing.Written).ConfigureAwait(false);
        }
        catch (Exception failure) when (IsOfTheNetwork(failure))
        {
            // The receiver meets the same failure, once it has read what the exchange last said.
        }
    }

    private bool TryTakeUnsent()
    {
        lock (_lock)
        {
            _writing.Clear();
            (_writing, _unsent) = (_unsent, _writing);
            return _isWriting = !_writing.Written.IsEmpty;
        }
    }

    private async ValueTask FillAsync(CancellationToken cancellation)
    {
        _inbound.AsSpan(_unreadStart.._unreadEnd).CopyTo(_inbound);
        (_unreadStart, _unreadEnd) = (0, _unreadEnd - _unreadStart);

        using var patience = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        patience.CancelAfter(_timeout);
        try
        {
            _unreadEnd += await _stream.ReadAtLeastAsync(_inbound.AsMemory(_unreadEnd), 1, true, patience.Token)
                .ConfigureAwait(false);
        }
        catch (Exception failure) when (IsOfTheNetwork(failure))
        {
            cancellation.ThrowIfCancellationRequested();
            throw patience.IsCancellationRequested
                ? new BoeSessionException($"The exchange has sent {_login} nothing for {_timeout.TotalSeconds} s.")
                : new BoeSessionException($"The exchange closed the connection of {_login}.", failure);
        }
    }
}
