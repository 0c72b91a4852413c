using Gavel.Matching;
using Gavel.Protocol;
using Gavel.Venue;

namespace Gavel.Dashboard;

/// <summary>Where a class stands in its day, and the settings that an operator can change.</summary>
internal sealed record ClassView(
    string Class, int Engine, ClassState State, Session Session, string TradingDate, int OpenSeries, int QueuingSeries,
    decimal WidthMultiplier, int GraceMs, int ForcedOpenMs)
{
    public const int MaxClasses = 10_000;

    public static ClassView Of(int engine, OptionClass listed) => new(
        listed.Symbol.ToString(), engine, listed.Day.State, listed.Day.Session, Dates.FromNumber(listed.Day.TradingDate).ToIso(),
        listed.Day.OpenSeries, listed.Day.QueuingSeries, listed.Day.WidthTenths / 10m, listed.GraceMs, listed.ForcedOpenMs);
}
