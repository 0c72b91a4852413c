using Gavel.Matching;
using Gavel.Protocol;
using Gavel.Venue;

namespace Gavel.Audit;

/// <summary>A response period for one type of auction or, with no type, for all but the FLEX ones.</summary>
internal sealed record Period(int Ms, AuctionType? Type = null)
{
    public bool Covers(AuctionType type) => (Type ?? type) == type;

    public override string ToString() => Type is { } type ? $"{AuctionNames.Of(type)}={Ms}" : $"{Ms}";
}

/// <summary>Other settings for a class. What is null stays as recorded, with every change that an operator made to it.</summary>
internal sealed record Variant(int? GraceMs = null, Period? Period = null)
{
    private static readonly AuctionType[] Types = [.. ClassSettings.DefaultPeriodsMs.Keys];

    public static Variant Recorded { get; } = new();

    /// <summary>Why the rule forbids it whatever was recorded; null if it does not.</summary>
    public string? Objection => Object(Period?.Ms ?? AuctionLimits.ShortestPeriodMs(AuctionType.Aim), GraceMs ?? 0);

    /// <summary>Why the rule forbids it in a class that has these settings; null if it does not.</summary>
    public string? ObjectionIn(OptionClass recorded) =>
        Object(Types.Max(type => PeriodMs(type, recorded)), GraceMs ?? recorded.GraceMs);

    public void Apply(OptionClass recorded, OptionClass target)
    {
        target.GraceMs = GraceMs ?? recorded.GraceMs;
        foreach (var type in Types)
            target.SetPeriod(type, PeriodMs(type, recorded));
    }

    private static string? Object(int periodMs, int graceMs) => periodMs + graceMs <= AuctionLimits.PeriodPlusGraceMs ? null
        : $"period {periodMs} + grace {graceMs} = {periodMs + graceMs} ms, and Rule 5.25(c) allows at most "
            + AuctionLimits.PeriodPlusGraceMs;

    private int PeriodMs(AuctionType type, OptionClass recorded) =>
        Period is { } period && period.Covers(type) ? period.Ms : recorded.PeriodMs(type);
}
