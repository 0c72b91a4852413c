using System.Net;
using System.Net.Sockets;

namespace Gavel.Client;

/// <summary>
/// Keeps a TCP connection to a feed's recovery service, and carries bytes between it and the <see cref="FeedUnit"/>.
/// </summary>
/// <param name="gate">Guards the unit.</param>
internal sealed class RecoveryLink(FeedUnit unit, IPEndPoint service, Lock gate)
{
    private static readonly TimeSpan FirstDelay = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan LongestDelay = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan LongestSilence = TimeSpan.FromSeconds(15);

    private readonly byte[] _inbound = new byte[64 * 1024];
    private Socket? _socket;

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
        for (var delay = FirstDelay; ; delay = 2 * delay < LongestDelay ? 2 * delay : LongestDelay)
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
                    delay = unit.IsInSync ? FirstDelay : delay;
                }
            }
            catch (Exception failure) when (failure is SocketException or InvalidDataException or ObjectDisposedException
                or OperationCanceledException)
            {
                // The reader's user sees only that the books are out of sync until the service is back.
            }

            if (isConnected)
                End();
            await Task.Delay(delay, stop).ConfigureAwait(false);
        }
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
