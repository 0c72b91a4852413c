using System.Net.Security;
using System.Security.Authentication;

namespace Gavel.Gateway;

/// <summary>
/// TLS on a member's socket. The gateway's thread moves all the bytes and does the ciphering. Only the steps of the handshake,
/// which take milliseconds, run on the thread pool; the socket is left alone during each. Nothing ever waits for the member.
/// </summary>
/// <param name="askForVisit">Has the connection told soon, if <see cref="HasWork"/> then holds. Any thread may call it.</param>
/// <param name="refused">Is told why a handshake failed.</param>
internal sealed class TlsMemberSocket(
    IMemberSocket socket, SslStreamCertificateContext certificate, Action askForVisit, Action<string> refused) : IMemberSocket
{
    private const int RecordLength = 16 * 1024;
    private const int MaxWriteLength = 4 * RecordLength;

    private readonly CipherStream _cipher = new();
    private readonly ByteQueue _plain = new(RecordLength);
    private readonly byte[] _record = new byte[RecordLength];
    private SslStream? _tls;
    private Task? _handshake;
    private Task? _step;
    private ValueTask<int> _read;
    private int _cipheredLength;
    private bool _reads = true;
    private bool _isSecure;
    private bool _hasEnded;
    private bool _isShutDown;
    private volatile bool _isDisposed;

    public string Peer => socket.Peer;

    /// <summary>Whether a read has something to do that the socket beneath will not report.</summary>
    public bool HasWork => _isSecure ? _reads && (_plain.Length > 0 || _hasEnded) : _step is { IsCompleted: true };

    public bool TryReceive(Span<byte> destination, out int length)
    {
        length = 0;
        if (!_isSecure)
            return TryShakeHands();

        if (_plain.Length == 0 && !_hasEnded)
            _hasEnded = !TryFill() || !TryDecipher();
        length = _plain.Read(destination);
        if (HasWork)
            askForVisit();
        return length > 0 || !_hasEnded;
    }

    /// <summary>Bytes count as taken only when their whole cipher text has gone, so the caller keeps watch until then.</summary>
    public bool TrySend(ReadOnlySpan<byte> bytes, out int length)
    {
        length = 0;
        if (!_isSecure || (_cipheredLength == 0 && !TryEncipher(bytes[..Math.Min(bytes.Length, MaxWriteLength)])) || !TryFlush())
            return false;
        if (_cipher.Unsent.Length == 0)
            (length, _cipheredLength) = (_cipheredLength, 0);
        return true;
    }

    public void EndSending()
    {
        if (_isSecure && !_isShutDown && _tls!.ShutdownAsync().IsCompletedSuccessfully)
            TryFlush();
        _isShutDown = true;
        socket.EndSending();
    }

    public void Watch(bool reads, bool writes)
    {
        _reads = reads;
        if (_isSecure)
            socket.Watch(reads, writes);
        if (HasWork)
            askForVisit();
    }

    public void Dispose()
    {
        _isDisposed = true;
        socket.Dispose();
        _plain.Dispose();
        (_step ?? Task.CompletedTask).ContinueWith(_ => Release(), TaskScheduler.Default);
    }

    private bool TryShakeHands()
    {
        if (_step is { IsCompleted: false })
            return true;
        var failure = _step?.Exception ?? _handshake?.Exception;
        _step = null;
        var isOpen = TryFlush();
        if (failure is not null)
            refused($"the TLS handshake failed: {failure.GetBaseException().Message}");
        if (failure is not null || !isOpen)
            return false;

        if (_cipher.Unsent.Length > 0)
        {
            socket.Watch(reads: false, writes: true);
            return true;
        }

        if (_handshake is { IsCompleted: true })
        {
            _isSecure = true;
            BeginRead(); // The login may have come with the handshake's last message.
            _hasEnded = !TryDecipher();
            Watch(_reads, writes: false);
            return true;
        }

        if (!TryFill())
            return false;
        socket.Watch(reads: _cipher.Received.Length == 0, writes: false);
        if (_cipher.Received.Length > 0)
            (_step = Task.Run(Step)).ContinueWith(_ => askForVisit(), TaskScheduler.Default);
        return true;
    }

    /// <summary>Takes the handshake as far as the bytes received allow.</summary>
    private void Step()
    {
        if (_isDisposed)
            return;
        _tls ??= new SslStream(_cipher, leaveInnerStreamOpen: true);
        _handshake ??= _tls.AuthenticateAsServerAsync(
            new SslServerAuthenticationOptions { ServerCertificateContext = certificate, AllowRenegotiation = false });
        _cipher.Resume();
        SpinWait.SpinUntil(() => _handshake.IsCompleted || _cipher.IsStarved);
    }

    private bool TryFill()
    {
        var isOpen = socket.TryReceive(_cipher.Received.Reserve(SessionLimits.ReadLength), out var length);
        _cipher.Received.Commit(length);
        return isOpen;
    }

    private bool TryFlush()
    {
        if (_cipher.Unsent.Length == 0)
            return true;
        var isOpen = socket.TrySend(_cipher.Unsent.Bytes, out var length);
        _cipher.Unsent.Consume(length);
        return isOpen;
    }

    private bool TryDecipher()
    {
        try
        {
            for (_cipher.Resume(); _read.IsCompleted; BeginRead())
            {
                if (_read.Result is not (> 0 and var length))
                    return false;
                _plain.Write(_record.AsSpan(0, length));
            }

            // TLS answers some records by itself, and a member that does not read could pile those answers up.
            return _cipher.Unsent.Length <= 2 * MaxWriteLength;
        }
        catch (Exception failure) when (IsTlsFailure(failure))
        {
            return false;
        }
    }

    private bool TryEncipher(ReadOnlySpan<byte> bytes)
    {
        try
        {
            _tls!.Write(bytes);
            _cipheredLength = bytes.Length;
            return true;
        }
        catch (Exception failure) when (IsTlsFailure(failure))
        {
            return false;
        }
    }

#pragma warning disable CA2012 // It is kept while it is pending, and its result is taken once.
    private void BeginRead() => _read = _tls!.ReadAsync(_record);
#pragma warning restore CA2012

    private static bool IsTlsFailure(Exception failure) =>
        failure is IOException or AuthenticationException or InvalidOperationException or NotSupportedException;

    private void Release()
    {
        _tls?.Dispose();
        _cipher.Dispose();
    }
}
