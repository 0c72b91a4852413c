using System.Net;
using System.Net.Sockets;

namespace Gavel.Client;

/// <summary>
/// Keeps a TCP connection to a feed's recovery service, and carries bytes between it and the <see cref="FeedUnit"/>.
/// </summary>
/// <param name="services">The addresses at which the service may be.</param>
/// <param name="gate">Guards the unit.</param>
internal sealed class RecoveryLink(FeedUnit unit, IPEndPoint[] services, Lock gate)
{
    private static readonly TimeSpan FirstDelay = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan LongestDelay = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan LongestSilence = TimeSpan.FromSeconds(15);

    private readonly byte[] _inbound = new byte[64 * 1024];
    private Socket? _socket;
    private TimeSpan _delay = FirstDelay;

    /// <summary>With the gate held. Requests are a few bytes, so a service that cannot take one has stopped reading.</summary>
    public void Flush()
    {
        while (_socket is { } socket && unit.TryTakeRequest(out var block))
        {
            if (socket.Send(block, SocketFlags.None, out _) == block.Length)
                continue;
            _socket = null;
            socket.Dispose();
        }
    }

    public async Task RunAsync(CancellationToken stop)
    {
        for (; ; _delay = 2 * _delay < LongestDelay ? 2 * _delay : LongestDelay)
        {
            foreach (var service in services)
                await UseAsync(service, stop).ConfigureAwait(false);
            await Task.Delay(_delay, stop).ConfigureAwait(false);
        }
    }

    private async Task UseAsync(IPEndPoint service, CancellationToken stop)
    {
        using var socket = new Socket(service.AddressFamily, SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
        using var patience = CancellationTokenSource.CreateLinkedTokenSource(stop);
        var isConnected = false;
        try
        {
            patience.CancelAfter(LongestSilence);
            await socket.ConnectAsync(service, patience.Token).ConfigureAwait(false);
            isConnected = true;
            Begin(socket);
            while (await socket.ReceiveAsync(_inbound, patience.Token).ConfigureAwait(false) is var length and > 0)
            {
                patience.CancelAfter(LongestSilence);
                Take(length);
                _delay = unit.IsInSync ? FirstDelay : _delay;
            }
        }
        catch (Exception failure) when (failure is SocketException or InvalidDataException or ObjectDisposedException
            or OperationCanceledException)
        {
            // The reader's user sees only that the books are out of sync until the service is back.
        }

        if (isConnected)
            End();
    }

    private void Begin(Socket socket)
    {
        socket.Blocking = false;
        lock (gate)
        {
            _socket = socket;
            unit.OnRecoveryConnected();
            Flush();
        }
    }

    private void Take(int length)
    {
        lock (gate)
        {
            unit.OnRecoveryBytes(_inbound.AsSpan(0, length));
            Flush();
        }
    }

    private void End()
    {
        lock (gate)
        {
            _socket?.Dispose();
            _socket = null;
            unit.OnRecoveryLost();
        }
    }
}
