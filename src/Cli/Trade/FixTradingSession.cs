using System.Net.Sockets;
using System.Threading.Channels;
using Gavel.Client;
using Gavel.Gateway.Fix;
using Gavel.Protocol.Fix;
using Gavel.Venue;
using QuickFix;
using QuickFix.Logger;
using QuickFix.Store;
using QuickFix.Transport;
using Request = Gavel.Client.Request;

namespace Gavel.Cli;

/// <summary>
/// A QuickFIX/n initiator that validates against the venue's dictionary. Its first Logon resets the port's numbers; later ones
/// go on from them, so what it missed is resent.
/// </summary>
internal sealed class FixTradingSession : ITradingSession, IApplication
{
    private const int MaxWaitingReports = 4_096;
    private static readonly TimeSpan LogonPatience = TimeSpan.FromSeconds(30);

    private readonly Channel<Report> _reports = Channel.CreateBounded<Report>(MaxWaitingReports);
    private readonly TaskCompletionSource _loggedOn = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly FixTranslator _translator;
    private readonly PortAccess _port;
    private readonly SocketInitiator _initiator;
    private volatile Session? _session;
    private volatile bool _isLeaving;

    private FixTradingSession(VenueFolder venue, PortAccess port)
    {
        (_port, _translator) = (port, new FixTranslator(port.Fix.BeginString));
        var dictionary = Path.Combine(venue.Path, VenueFolder.FixName, FixDictionary.FileNameOf(port.Fix.BeginString));
        if (!File.Exists(dictionary))
            throw new BadInputException($"The FIX dictionary {dictionary} is missing");
        var settings = new SessionSettings(new StringReader($"""
            [SESSION]
            ConnectionType=initiator
            NonStopSession=Y
            HeartBtInt=30
            ReconnectInterval=1
            LogonTimeout={LogonPatience.TotalSeconds}
            DataDictionary={Path.GetFullPath(dictionary)}
            BeginString={port.Fix.BeginString}
            SocketConnectHost={port.Endpoint.Address}
            SocketConnectPort={port.Endpoint.Port}
            SSLEnable={(port.UsesTls ? 'Y' : 'N')}
            SenderCompID={port.SessionId}
            SenderSubID={port.SessionSubId}
            TargetCompID={port.Fix.TargetCompId}
            TargetSubID={port.Fix.TargetSubId}
            """));
        _initiator = new SocketInitiator(this, new MemoryStoreFactory(), settings, (ILogFactory?)null, new Dialect());
    }

    public ChannelReader<Report> Reports => _reports.Reader;

    public static async Task<FixTradingSession> LogOnAsync(VenueFolder venue, PortAccess port, CancellationToken stop)
    {
        // The initiator would retry for ever, and say nothing.
        try
        {
            using var probe = new TcpClient();
            await probe.ConnectAsync(port.Endpoint, stop);
        }
        catch (SocketException failure)
        {
            throw new IOException($"Cannot connect to {port.Endpoint}: {failure.Message}. Is the venue up?", failure);
        }

        var session = new FixTradingSession(venue, port);
        try
        {
            session._initiator.Start();
            await session._loggedOn.Task.WaitAsync(LogonPatience, stop);
            return session;
        }
        catch (Exception failure)
        {
            await session.DisposeAsync();
            if (failure is TimeoutException)
                throw new IOException($"No answer to the Logon of {port}. The venue's log may say why.", failure);
            throw;
        }
    }

    public bool TrySend(Request request) => _session is { IsLoggedOn: true } session && session.Send(_translator.Write(request));

    public ValueTask DisposeAsync()
    {
        _isLeaving = true;
        _initiator.Stop(force: _session is null);
        _initiator.Dispose();
        _reports.Writer.TryComplete();
        return ValueTask.CompletedTask;
    }

    public void ToAdmin(Message message, SessionID sessionID)
    {
        if (message.Header.Find(Tag.MsgType) != FixMessageType.Logon)
            return;
        message.Set(Tag.Password, _port.Password);
        message.Set(Tag.ResetSeqNumFlag, _loggedOn.Task.IsCompleted ? null : "Y");
    }

    public void FromAdmin(Message message, SessionID sessionID)
    {
        var (type, text) = (message.Header.Find(Tag.MsgType), Wording.Printable(message.Find(Tag.Text)));
        if (type == FixMessageType.Logout)
            _loggedOn.TrySetException(new IOException($"The exchange refused {_port}: {text}"));
        else if (type == QuickFix.Fields.MsgType.REJECT)
            Tell(new Rejected(ReasonCode.Other, text));
    }

    public void FromApp(Message message, SessionID sessionID) => Tell(FixTranslator.Read(message));

    public void OnLogon(SessionID sessionID)
    {
        _session = Session.LookupSession(sessionID);
        if (!_loggedOn.TrySetResult())
            Tell(new Reconnected());
    }

    public void OnLogout(SessionID sessionID)
    {
        if (_session is not null && !_isLeaving)
            Tell(new Disconnected($"The FIX session {_port} has ended."));
        _session = null;
    }

    public void ToApp(Message message, SessionID sessionId)
    {
    }

    public void OnCreate(SessionID sessionID)
    {
    }

    /// <summary>The library's thread waits for room, unless the reader has gone.</summary>
    private void Tell(Report? report)
    {
        while (report is not null && !_reports.Writer.TryWrite(report) && !_isLeaving)
            Thread.Sleep(1);
    }
}
