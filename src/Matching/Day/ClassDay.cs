using Gavel.Protocol;

namespace Gavel.Matching;

/// <summary>Where one class stands in its trading day.</summary>
internal sealed partial class ClassDay
{
    public const int UsualWidthTenths = 10;

    public int TradingDate { get; set; }
    public Session Session { get; set; }
    public bool IsClosed { get; set; }
    public bool IsHalted { get; set; }

    /// <summary>A halt that the underlying caused ends when the underlying resumes. An operator's does not.</summary>
    public bool IsHaltedByUnderlying { get; set; }

    /// <summary>Whether the session's hours are running, so that its rotation may be triggered.</summary>
    public bool HasStarted { get; set; }

    /// <summary>When the session is to end; zero if that is not known.</summary>
    public long ClosesNs { get; set; }
    public bool RegularHoursAreOver { get; set; }
    public bool AtTheCloseIsReleased { get; set; }
    public bool CutoffHasPassed { get; set; }

    /// <summary>When the rotation was triggered, if it has been.</summary>
    public long? TriggeredNs { get; set; }
    public bool IsReopening { get; set; }
    public bool MayForceOpen { get; set; }
    public bool SawUnderlyingTrade { get; set; }
    public bool SawUnderlyingQuote { get; set; }
    public int WidthTenths { get; set; } = UsualWidthTenths;

    /// <summary>The trigger of an equity class whose underlying has given only one of its two signals.</summary>
    public long FallbackTriggerNs { get; set; } = long.MaxValue;

    /// <summary>False only in a class that has been open since it was listed.</summary>
    public bool HasQueued { get; set; }
    public int OpenSeries { get; set; }
    public int QueuingSeries { get; set; }
    public long UpdateRounds { get; set; }

    /// <summary>The number of the running timer of each kind; zero where there is none.</summary>
    public long[] Timers { get; } = new long[(int)TimerKind.Expiry];

    public ClassState State =>
        IsClosed ? ClassState.Closed : IsHalted ? ClassState.Halted : TriggeredNs is null ? ClassState.Queuing : ClassState.Open;

    public bool IsRegularHours => Session == Session.Regular && !RegularHoursAreOver;

    public static ClassDay First(ClassState state, int tradingDate) => new()
    {
        TradingDate = tradingDate,
        IsClosed = state == ClassState.Closed,
        IsHalted = state == ClassState.Halted,
        HasStarted = state != ClassState.Closed,
        HasQueued = state != ClassState.Open,
        TriggeredNs = state == ClassState.Open ? 0 : null,
    };

    public bool Admits(Sessions sessions) => Session switch
    {
        Session.Global => sessions == Sessions.All,
        Session.Curb => sessions != Sessions.Regular,
        _ => !RegularHoursAreOver || sessions != Sessions.Regular,
    };

    /// <summary>Whether an order for these sessions can still trade today.</summary>
    public bool HasSessionLeftFor(Sessions sessions) => !IsClosed && (!RegularHoursAreOver || sessions != Sessions.Regular);
}
