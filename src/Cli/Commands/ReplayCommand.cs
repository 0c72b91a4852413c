using System.CommandLine;
using System.Text.Json.Nodes;
using Gavel.Engine;
using Gavel.Venue;

namespace Gavel.Cli;

internal static class ReplayCommand
{
    public static Command Create()
    {
        var folder = CommonOptions.VenueFolder();
        var json = CommonOptions.Json();
        var command = new Command("replay", "Run the engines' journals again and compare the events.") { folder, json };
        command.SetAction(parsed => Run(VenueFolder.Open(parsed.GetRequiredValue(folder)), parsed.GetValue(json)));
        return command;
    }

    private static int Run(VenueFolder venue, bool json)
    {
        var audits = venue.Settings.Engines.SelectMany(engine => engine.Processes())
            .Select(engine => (Engine: engine, Folder: venue.JournalFolder(engine.Id, engine.Replica)))
            .Where(journal => JournalReader.Exists(journal.Folder))
            .Select(journal => (journal.Engine, Audit: JournalAudit.Run(journal.Folder)))
            .ToList();
        if (audits.Count == 0)
            throw new BadInputException($"{venue.Path}: there is no journal to replay, because no engine has run here");

        var difference = audits.Select(engine => engine.Audit.Difference).FirstOrDefault(found => found is not null);

        // Replicas hold the same commands, which count once.
        var commands = audits.GroupBy(one => one.Engine.Id).Sum(replicas => replicas.Max(one => one.Audit.Commands));
        if (json)
            Console.WriteLine(ToJson(commands, difference));
        else
            audits.ForEach(engine => Console.WriteLine(Describe(engine.Engine.Name, engine.Audit)));

        if (difference is null)
            return ExitCode.Done;
        StandardError.Fail(difference);
        return ExitCode.Failed;
    }

    private static string Describe(string engine, JournalAudit audit) => audit.IsIdentical
        ? $"{engine}: {audit.Commands:N0} commands, identical"
        : $"{engine}: differs after {audit.Commands:N0} commands";

    private static string ToJson(long commands, string? difference) =>
        new JsonObject { ["commands"] = commands, ["identical"] = difference is null, ["difference"] = difference }
            .ToJsonString();
}
