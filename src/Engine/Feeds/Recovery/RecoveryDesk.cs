using System.Net;
using Gavel.Protocol.Pitch;
using Gavel.Venue;

namespace Gavel.Engine;

/// <summary>
/// The gap and spin service of one feed: its sessions, their logins, and the images that they share. It has no socket or clock.
/// The recovery thread owns it.
/// </summary>
/// <param name="wakePublisher">Called when an image has been ordered.</param>
internal sealed class RecoveryDesk(
    SequencedFeed feed, SymbolTable symbols, IFeedSink gapSink, IEnumerable<PortSettings> ports, Action wakePublisher)
{
    private readonly ILookup<(string, string), PortSettings> _ports =
        ports.Where(port => port.Protocol == PortProtocol.Boe).ToLookup(port => (port.SessionId, port.SessionSubId));
    private readonly List<RecoverySession> _sessions = [];
    private SpinImage? _latest;
    private long _nextImageNs = long.MinValue;

    public SequencedFeed Feed => feed;
    public SymbolTable Symbols => symbols;
    public GapService Gaps { get; } = new(feed.History, feed.Unit, gapSink);

    public RecoverySession Accept(IPAddress source, long nowNs)
    {
        var waiting = _sessions.FindAll(session => session is { IsClosed: false, Port: null });
        if (waiting.Count >= RecoveryLimits.AwaitingLogin)
            waiting[0].Close();
        _sessions.Add(new RecoverySession(this, source, nowNs));
        return _sessions[^1];
    }

    /// <summary>Lets each session write what it can, and keeps the timers.</summary>
    public void Tend(long nowNs)
    {
        Gaps.Tend(nowNs);
        foreach (var session in _sessions)
            session.Tend(nowNs);
        _sessions.RemoveAll(static session => session.IsClosed);
        if (_latest is { IsReady: true } && nowNs >= _nextImageNs && !_sessions.Exists(static session => session.AwaitsImage))
            _latest = null;
    }

    /// <summary>Returns the status of the response. The credentials are those of a BOE port.</summary>
    public byte LogIn(in Login login, IPAddress source, out PortSettings? port)
    {
        port = null;
        var password = ((ReadOnlySpan<byte>)login.Password).TrimEnd(" \0"u8);
        var named = _ports[(PitchText.Read(login.Username), PitchText.Read(login.SessionSubId))];
        foreach (var candidate in named)
        {
            if (!candidate.Allows(source) || !Passwords.Verify(password, candidate.PasswordHash!))
                continue;
            if (_sessions.Count(other => !other.IsClosed && other.Port?.Id == candidate.Id) >= RecoveryLimits.ConnectionsPerPort)
                return RecoveryCodes.SessionInUse;
            port = candidate;
            return RecoveryCodes.Accepted;
        }

        return named.Any() ? RecoveryCodes.NotAuthorized : RecoveryCodes.InvalidSession;
    }

    /// <summary>An image that includes this message, if one is ready. If none is on its way, it orders one when it may.</summary>
    public SpinImage? ImageFrom(long number, long nowNs)
    {
        if (_latest is { IsReady: false })
            return null;
        if (_latest?.Number >= number)
            return _latest;
        if (nowNs >= _nextImageNs
            && _sessions.Select(session => session.Image).OfType<SpinImage>().Distinct().Count() < RecoveryLimits.Images)
        {
            (_latest, _nextImageNs) = (feed.OrderImage(), nowNs + RecoveryLimits.BetweenImagesNs);
            wakePublisher();
        }

        return null;
    }
}
