using System.CommandLine;
using System.CommandLine.Parsing;
using Gavel.Venue;

namespace Gavel.Cli;

internal static class InitCommand
{
    private const string GeneratedSymbol = "XYZ";

    public static Command Create()
    {
        var folder = CommonOptions.VenueFolder();
        var chains = new Option<string[]>("--chain")
        {
            Description = "A saved option chain whose series to list. May be repeated. Without it, a chain is generated.",
            HelpName = "FILE",
        };
        var date = new Option<DateOnly?>("--date")
        {
            Description = "The trading date. By default the chain's date, or its first expiry if that is earlier.",
            HelpName = "YYYY-MM-DD",
            CustomParser = ParseDate,
        };
        var basePort = CommonOptions.Number(
            "--base-port", PortPlan.MinBase, PortPlan.MaxBase, $"Use ports N to N+99. By default {PortPlan.DefaultBase}.");
        var engines = CommonOptions.Number(
            "--engines", 1, PortPlan.MaxEngines, "How many engines share the classes. By default two, or one for one class.");
        var gateways = CommonOptions.Number(
            "--gateways", 1, PortPlan.MaxBoeGateways, "How many gateways share the BOE ports. By default two. FIX has one more.");
        var replicas = CommonOptions.Number(
            "--replicas", 1, ReplicaSettings.Count, "3 runs each engine as three processes, for failover. By default 1.");
        replicas.Validators.Add(result =>
        {
            if (result.Tokens is [{ Value: "2" }])
                result.AddError("--replicas takes 1 or 3: of two, no majority survives a failure");
        });
        var noFix = new Option<bool>("--no-fix") { Description = "Leave out the FIX gateway and its ports." };
        var noDashboard = new Option<bool>("--no-dashboard") { Description = "Leave out the operator's dashboard." };
        var seed = CommonOptions.Number("--seed", 0, int.MaxValue, "Spread the ports over the gateways the same way each time.");

        var command = new Command("init", "Write a working venue: its settings, its series and sample firms' credentials.")
        {
            folder, chains, date, basePort, engines, replicas, gateways, noFix, noDashboard, seed,
        };
        command.SetAction(parsed => Run(
            parsed.GetRequiredValue(folder), parsed.GetValue(chains) ?? [], parsed.GetValue(date),
            parsed.GetValue(basePort) ?? PortPlan.DefaultBase, parsed.GetValue(engines), parsed.GetValue(replicas) > 1,
            new(parsed.GetValue(gateways) ?? GatewayPlan.DefaultBoe, !parsed.GetValue(noFix), parsed.GetValue(seed)),
            !parsed.GetValue(noDashboard)));
        return command;
    }

    private static void Run(
        string folder, string[] chainFiles, DateOnly? date, int basePort, int? engines, bool replicated, GatewayPlan gateways,
        bool hasDashboard)
    {
        Chain[] chains = chainFiles.Length > 0
            ? [.. chainFiles.Select(ChainFile.Read)]
            : [GeneratedChain.Create(GeneratedSymbol, seed: 1, date ?? DateOnly.FromDateTime(DateTime.Now))];
        var venue = VenueWriter.Write(
            folder, chains, date, basePort, engines, gateways: gateways, replicated: replicated, hasDashboard: hasDashboard);

        StandardError.Note(chains.SelectMany(chain => chain.Notes).Concat(NotesOn(venue, chains)));

        var settings = venue.Settings;
        Console.WriteLine($"Wrote a venue to {folder}: {VenueSummary.Counts(venue)}, trading on {settings.TradingDate.ToIso()}.");
        Console.WriteLine($"  settings     {Path.Combine(folder, VenueFolder.SettingsName)}");
        Console.WriteLine($"  series       {Path.Combine(folder, VenueFolder.SeriesName)}");
        Console.WriteLine($"  credentials  {Path.Combine(folder, VenueFolder.AccessName)}");
        Console.WriteLine($"Start it with: gavel up {folder}");
    }

    private static IEnumerable<string> NotesOn(VenueFolder venue, Chain[] chains)
    {
        if (chains.Sum(chain => chain.Series.Count) - venue.Series.Count is var repeats and > 0)
            yield return $"a series that is in several chains is listed once ({repeats:N0} in all)";

        var date = venue.Settings.TradingDate;
        if (venue.Series.Count(series => series.Osi.ExpiryDate < date) is var expired and > 0)
            yield return $"{expired:N0} series expire before the trading date, {date.ToIso()}; they are listed all the same";
    }

    private static DateOnly? ParseDate(ArgumentResult result)
    {
        if (Dates.TryParse(result.Tokens[0].Value, out var date))
            return date;
        result.AddError($"--date: {Dates.ProblemOf(result.Tokens[0].Value)}");
        return null;
    }
}
