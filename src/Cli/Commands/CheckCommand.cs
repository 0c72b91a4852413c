using System.CommandLine;
using System.Text.Json.Nodes;
using Gavel.Venue;

namespace Gavel.Cli;

internal static class CheckCommand
{
    public static Command Create()
    {
        var folder = CommonOptions.VenueFolder();
        var json = CommonOptions.Json();
        var command = new Command("check", "Validate a venue and print the settings in force.") { folder, json };
        command.SetAction(parsed =>
        {
            var venue = VenueFolder.Open(parsed.GetRequiredValue(folder));
            StandardError.Note(venue.Notes);
            var certificates = venue.Settings.Ports.Select(port => port.Tls).Append(venue.Settings.Dashboard?.Tls);
            foreach (var tls in certificates.OfType<TlsSettings>().Distinct())
                tls.Load(venue.Path);
            Console.WriteLine(parsed.GetValue(json) ? ToJson(venue) : VenueSummary.Of(venue));
        });
        return command;
    }

    private static string ToJson(VenueFolder venue) => new JsonObject
    {
        ["classes"] = venue.Settings.Classes.Count,
        ["series"] = venue.Series.Count,
        ["engines"] = venue.Settings.Engines.Count,
        ["gateways"] = venue.Settings.Gateways.Count,
        ["ports"] = venue.Settings.Ports.Count,
        ["tradingDate"] = venue.Settings.TradingDate.ToIso(),
    }.ToJsonString();
}
