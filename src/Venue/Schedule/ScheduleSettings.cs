using Gavel.Protocol;

namespace Gavel.Venue;

/// <summary>The hours of a venue, by the wall clock of its zone. The defaults are those of Rule 5.1.</summary>
internal sealed record ScheduleSettings
{
    public const string DefaultZone = "America/New_York";

    public required TimeZoneInfo Zone { get; init; }
    public SessionHours Regular { get; init; } = new(new(7, 30), new(9, 30), new(16, 0));

    /// <summary>Its queuing and its opening are on the evening before the trading date.</summary>
    public SessionHours Global { get; init; } = new(new(20, 0), new(20, 15), new(9, 25));
    public IReadOnlyList<Symbol> GlobalClasses { get; init; } = [];
    public TimeOnly LateClose { get; init; } = new(16, 15);
    public IReadOnlyList<Symbol> LateClasses { get; init; } = [];
    public TimeOnly CurbOpen { get; init; } = new(16, 15);
    public TimeOnly CurbClose { get; init; } = new(17, 0);
    public IReadOnlyList<Symbol> CurbClasses { get; init; } = [];
    public bool OpenOnWeekends { get; init; }
    public IReadOnlyList<DateOnly> Holidays { get; init; } = [];
    public IReadOnlyDictionary<DateOnly, TimeOnly> EarlyCloses { get; init; } = new Dictionary<DateOnly, TimeOnly>();
    public TimeOnly SettlementCutoff { get; init; } = new(9, 20);
    public IReadOnlyList<Settlement> Settlements { get; init; } = [];

    public bool TradesOn(DateOnly date) =>
        (OpenOnWeekends || date.DayOfWeek is not (DayOfWeek.Saturday or DayOfWeek.Sunday)) && !Holidays.Contains(date);
}

internal sealed record SessionHours(TimeOnly Queue, TimeOnly Open, TimeOnly Close);

/// <summary>On this date, the series of this class and expiry open as the constituents of a volatility settlement.</summary>
internal sealed record Settlement(DateOnly Date, Symbol Class, DateOnly Expiry);
