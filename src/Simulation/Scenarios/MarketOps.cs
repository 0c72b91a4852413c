using Gavel.Venue;
using static Gavel.Simulation.CommandWriters;

namespace Gavel.Simulation;

/// <summary>The ops that define classes and firms, and say what happens on other markets.</summary>
internal sealed class MarketOps(ScenarioNames names)
{
    public CommandWriter Class(JsonFields line)
    {
        var settings = ClassSettings.Read(line) with { ForcedOpenMs = ClassSettings.ReadForcedOpenMs(line, "forcedOpenMs") };
        names.AddClass(settings, showsUpdates: line.Bool("openingUpdates"));
        return settings.WriteTo;
    }

    public CommandWriter Firm(JsonFields line) => names.Firms.Define(line).WriteTo;

    public CommandWriter Away(JsonFields line) => Send(line.AwayQuote(names.Series.Listed(line)));

    public CommandWriter Last(JsonFields line) => Send(line.LastSale(names.Series.Listed(line)));

    public CommandWriter Underlying(JsonFields line) => Send(line.UnderlyingPrice(names.Class(line)));

    public CommandWriter LimitState(JsonFields line) => Send(line.UnderlyingState(names.Class(line)));

    public static CommandWriter Feed(JsonFields line) => Send(line.FeedState());
}
