using System.Threading.Channels;
using Gavel.Protocol.Boe;

namespace Gavel.Client;

/// <summary>The task behind a <see cref="BoeClient"/>: it logs in, turns messages into reports, and logs in again.</summary>
internal sealed class BoeSession(BoeLogin login, BoeClientOptions options, RequestSender sender, ChannelWriter<Report> reports)
{
    private static readonly TimeSpan FirstDelay = TimeSpan.FromMilliseconds(50);

    private readonly ReplayPosition _position = new(options.ResumeAfter);
    private readonly TaskCompletionSource _loggedIn = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private TimeSpan _delay = FirstDelay;
    private bool _isReady;
    private bool _hasBegun;
    private volatile bool _isLeaving;

    /// <summary>Ends with the first login: once requests are taken, or sooner if its replay fills the queue of reports.</summary>
    public Task LoggedIn => _loggedIn.Task;

    /// <summary>Returns whether the exchange was asked to log out. If not, there is no connection to wait for.</summary>
    public bool Leave()
    {
        _isLeaving = true;
        return sender.End(new BoeSessionException($"The client has closed {login}."));
    }

    public async Task RunAsync(CancellationToken stop)
    {
        Exception? failure = null;
        try
        {
            await KeepAsync(stop).ConfigureAwait(false);
        }
        catch (Exception cause)
        {
            failure = stop.IsCancellationRequested ? null : cause;
            sender.End(cause as BoeSessionException ?? new BoeSessionException(cause.Message, cause));
            if (_loggedIn.TrySetException(cause))
                failure = null;
        }

        try
        {
            await ReportAsync(sender.GiveUp(lastRead: 0), stop).ConfigureAwait(false);
        }
        catch (OperationCanceledException)
        {
            // The client was disposed with its queue full, so no one is reading.
        }

        reports.Complete(failure);
    }

    /// <summary>Credentials that were refused will be refused again. A session in use may be our own last connection.</summary>
    private bool MayRetry(BoeSessionException failure) => options.Reconnect && !_isLeaving && LoggedIn.IsCompleted
        && (BoeLoginStatus?)failure.LoginStatus is null or BoeLoginStatus.SessionInUse or BoeLoginStatus.Malformed;

    private async Task KeepAsync(CancellationToken stop)
    {
        while (true)
        {
            try
            {
                if (await ConverseAsync(stop).ConfigureAwait(false))
                    return;
            }
            catch (BoeSessionException failure) when (MayRetry(failure))
            {
                if (_isReady)
                    await ReportAsync(new Disconnected(failure.Message), stop).ConfigureAwait(false);
                _isReady = false;

                // The jitter keeps a gateway's members from all coming back at once.
                await Task.Delay(_delay * (1 - (Random.Shared.NextDouble() / 4)), stop).ConfigureAwait(false);
                _delay = TimeSpan.FromTicks(Math.Min(2 * _delay.Ticks, options.MaxReconnectDelay.Ticks));
            }
        }
    }

    /// <summary>
    /// One connection. True if it ended in the logout that was asked for; false if the login is to be repeated.
    /// </summary>
    private async Task<bool> ConverseAsync(CancellationToken stop)
    {
        var request = _position.LoginRequest(login);
        using var connection = await BoeConnection.OpenAsync(login, options.Timeout, stop).ConfigureAwait(false);
        connection.Send(request);
        var answer = await connection.ReceiveAsync(stop).ConfigureAwait(false);
        if (await ReadLoginAsync(answer, stop).ConfigureAwait(false) is not { } lastRead)
            return false;

        connection.StartHeartbeats();
        try
        {
            while (true)
            {
                var message = await connection.ReceiveAsync(stop).ConfigureAwait(false);
                var type = BoeFrame.TypeOf(message.Span);
                if (type == BoeMessageType.LogoutResponse)
                    return _isLeaving ? true : throw await LoggedOutAsync(message, stop).ConfigureAwait(false);
                if (type == BoeMessageType.ReplayComplete)
                    await BeginAsync(connection, lastRead, stop).ConfigureAwait(false);
                else
                    await DeliverAsync(message, stop).ConfigureAwait(false);
            }
        }
        finally
        {
            sender.Use(null);
        }
    }

    /// <summary>The last request that the exchange read. Null if it cannot replay, and the position has moved on.</summary>
    private async Task<uint?> ReadLoginAsync(ReadOnlyMemory<byte> message, CancellationToken stop)
    {
        if (BoeFrame.TypeOf(message.Span) is var type and not BoeMessageType.LoginResponse)
            throw new BoeSessionException($"The exchange answered the login of {login} with a {type}.");

        var response = ReportReader.As<BoeLoginResponse>(message.Span);
        var units = ReportReader.Entries<BoeLoginResponse, BoeUnitSequence>(message.Span, response.NumberOfUnits);
        var (status, text) = (response.LoginResponseStatus, response.LoginResponseText.ToString());
        if (status == BoeLoginStatus.Accepted)
        {
            _position.Begin(units);
            return response.ClientSequence;
        }

        var losses = status is BoeLoginStatus.SequenceAhead or BoeLoginStatus.ReplayTooDeep ? _position.SkipTo(units, text) : [];
        if (losses.Count == 0)
            throw new BoeSessionException($"The exchange refused {login}: {text}") { LoginStatus = (char)status };
        await ReportAsync(losses, stop).ConfigureAwait(false);
        return null;
    }

    private async Task BeginAsync(BoeConnection connection, uint lastRead, CancellationToken stop)
    {
        var (unanswered, isFirst) = (sender.GiveUp(lastRead), !_hasBegun);
        sender.Use(connection);
        (_isReady, _hasBegun, _delay) = (true, true, FirstDelay);
        _loggedIn.TrySetResult();
        await ReportAsync(unanswered, stop).ConfigureAwait(false);
        if (!isFirst)
            await ReportAsync(new Reconnected(), stop).ConfigureAwait(false);
    }

    private async ValueTask DeliverAsync(ReadOnlyMemory<byte> message, CancellationToken stop)
    {
        var (header, report) = (BoeFrame.HeaderOf(message.Span), ReportReader.Read(message.Span));
        if (!_position.TryAdvance(header, out var loss))
            return;
        if (loss is not null)
            await ReportAsync(loss, stop).ConfigureAwait(false);
        if (report is null)
            return;

        var request = sender.Settle(report, message.Span);
        report = report with { Request = request, Unit = header.MatchingUnit, Sequence = header.SequenceNumber };
        await ReportAsync(report, stop).ConfigureAwait(false);
    }

    private async Task<BoeSessionException> LoggedOutAsync(ReadOnlyMemory<byte> message, CancellationToken stop)
    {
        var text = ReportReader.As<BoeLogoutResponse>(message.Span).LogoutReasonText.ToString();
        await ReportAsync(_position.Heed(text), stop).ConfigureAwait(false);
        return new BoeSessionException($"The exchange logged out {login}: {text}");
    }

    private ValueTask ReportAsync(Report report, CancellationToken stop)
    {
        if (reports.TryWrite(report))
            return ValueTask.CompletedTask;
        _loggedIn.TrySetResult();
        return reports.WriteAsync(report, stop);
    }

    private async Task ReportAsync(IEnumerable<Report> several, CancellationToken stop)
    {
        foreach (var report in several)
            await ReportAsync(report, stop).ConfigureAwait(false);
    }
}
