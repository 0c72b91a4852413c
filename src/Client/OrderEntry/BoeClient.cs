using System.Threading.Channels;

namespace Gavel.Client;

/// <summary>
/// A member's session on one BOE port. It sends heartbeats, and after a lost connection logs in again and has the exchange replay
/// what it missed, so that each numbered report comes exactly once and in its unit's order. Any thread may use it.
/// </summary>
public sealed class BoeClient : IAsyncDisposable, IDisposable
{
    private readonly CancellationTokenSource _stop = new();
    private readonly RequestSender _sender;
    private readonly BoeSession _session;
    private readonly TimeSpan _timeout;
    private readonly Task _running;

    private BoeClient(BoeLogin login, BoeClientOptions options)
    {
        var reports = Channel.CreateBounded<Report>(options.ReportCapacity);
        (Reports, _timeout, _sender) = (reports.Reader, options.Timeout, new RequestSender(options.MaxInFlight));
        _session = new BoeSession(login, options, _sender, reports.Writer);
        _running = _session.RunAsync(_stop.Token);
    }

    /// <summary>
    /// Everything that the exchange says, and what happens to the session. Keep reading it: while it is full, no answer comes.
    /// It ends when the client is disposed, or with a <see cref="BoeSessionException"/> if the session cannot go on.
    /// </summary>
    public ChannelReader<Report> Reports { get; }

    /// <summary>Whether the client is logged in just now.</summary>
    public bool IsConnected => _sender.IsConnected;

    /// <summary>How many requests have had no answer yet.</summary>
    public int InFlight => _sender.InFlight;

    /// <summary>Logs in. This first attempt is not repeated.</summary>
    /// <exception cref="BoeSessionException">The port cannot be reached, or refuses the login.</exception>
    public static async Task<BoeClient> ConnectAsync(
        BoeLogin login, BoeClientOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(login);
        options ??= new BoeClientOptions();
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(options.MaxInFlight);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(options.ReportCapacity);
        ArgumentOutOfRangeException.ThrowIfLessThanOrEqual(options.Timeout, TimeSpan.Zero);
        ArgumentOutOfRangeException.ThrowIfLessThanOrEqual(options.MaxReconnectDelay, TimeSpan.Zero);

        var client = new BoeClient(login, options);
        try
        {
            await client._session.LoggedIn.WaitAsync(cancellationToken).ConfigureAwait(false);
            return client;
        }
        catch
        {
            client.Dispose();
            throw;
        }
    }

    /// <summary>
    /// Sends a request, first waiting for a connection and for room among those in flight. Its answer comes in
    /// <see cref="Reports"/>. If the wait is cancelled, nothing was sent.
    /// </summary>
    /// <exception cref="ArgumentException">A value does not fit in BOE.</exception>
    /// <exception cref="BoeSessionException">The session has ended for good.</exception>
    public async ValueTask SendAsync(Request request, CancellationToken cancellationToken = default)
    {
        cancellationToken.ThrowIfCancellationRequested();
        while (_sender.SendOrWait(request) is { } change)
            await change.WaitAsync(cancellationToken).ConfigureAwait(false);
    }

    /// <summary>Sends requests now, in one write, or not at all: for what must not go late, such as a response.</summary>
    /// <returns>False if there is no connection, or no room for them all among those in flight.</returns>
    /// <exception cref="ArgumentException">A value does not fit in BOE. None was sent.</exception>
    /// <exception cref="BoeSessionException">The session has ended for good.</exception>
    public bool TrySend(params ReadOnlySpan<Request> requests) => _sender.TrySend(requests);

    /// <summary>
    /// Logs out, and waits up to <see cref="BoeClientOptions.Timeout"/> for the answers that are on their way. They stay in
    /// <see cref="Reports"/> to be read. The port may cancel its orders.
    /// </summary>
    public async ValueTask DisposeAsync()
    {
        if (_session.Leave())
            await _running.WaitAsync(_timeout).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        Dispose();
        await _running.ConfigureAwait(false);
    }

    /// <summary>Drops the connection without logging out.</summary>
    public void Dispose() => _stop.Cancel();
}
