using System.CommandLine;
using Gavel.Venue;
using Microsoft.Extensions.Logging;

namespace Gavel.Cli;

/// <summary>Makes the daemon with this id, of the venue in this folder.</summary>
internal delegate IDaemon DaemonFactory(string folder, int id, int? replica, ILogger log);

/// <summary>The command line of a daemon of which a venue has several: <c>gavel KIND DIR --id N</c>.</summary>
internal static class DaemonCommand
{
    public static Command Create(string kind, string description, DaemonFactory create, Option<int?>? replica = null)
    {
        var options = new DaemonOptions();
        var id = new Option<int>("--id") { Description = $"Which {kind} of venue.json to run.", HelpName = "N", Required = true };

        var command = options.NewCommand(kind, description);
        command.Add(id);
        if (replica is not null)
            command.Add(replica);
        command.SetAction(parsed =>
        {
            var which = replica is null ? null : parsed.GetValue(replica);
            options.Run(
                parsed,
                $"{kind} {parsed.GetValue(id)}{(which is null ? "" : $" replica {which}")}",
                (folder, log) => create(folder, parsed.GetValue(id), which, log));
        });
        return command;
    }
}
