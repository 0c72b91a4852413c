using Gavel.Matching;
using Gavel.Protocol;
using Gavel.Venue;

namespace Gavel.Engine;

/// <summary>The commands with which every run begins. Through them the journal holds all that a replay needs.</summary>
internal static class RunCommands
{
    public const int MaxLength = 1024;

    public static void Issue(VenueFolder venue, EngineSettings engine, Matcher matcher, Action<ReadOnlySpan<byte>> handle)
    {
        Issue(new StartEngine { TradingDate = venue.Settings.TradingDate.ToNumber(), Unit = (byte)engine.Id }, handle);
        handle(PortTable.CommandFor(venue.Settings.Ports));

        foreach (var settings in venue.Settings.Classes.Where(listed => engine.Classes.Contains(listed.Symbol)))
        {
            var writer = new SbeWriter(new byte[MaxLength]);
            (venue.Settings.Schedule is null ? settings : settings with { State = ClassState.Closed }).WriteTo(ref writer);
            handle(writer.Written);
        }

        foreach (var firm in venue.Settings.Firms)
            handle(firm.ToCommand());

        foreach (var series in venue.Series.On(engine).Where(series => matcher.FindSeries(series.Id) is null))
            Issue(series.ToCommand(), handle);
    }

    public static IEnumerable<ListedSeries> On(this SeriesCatalog catalog, EngineSettings engine)
    {
        HashSet<Symbol> classes = [.. engine.Classes];
        return catalog.Where(series => classes.Contains(series.ClassSymbol));
    }

    private static void Issue<T>(in T command, Action<ReadOnlySpan<byte>> handle) where T : unmanaged, ISbeMessage
    {
        var writer = new SbeWriter(stackalloc byte[MaxLength]);
        writer.Write(command);
        handle(writer.Written);
    }
}
