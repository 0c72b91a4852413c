using System.CommandLine;
using Gavel.Venue;
using Microsoft.Extensions.Logging;

namespace Gavel.Cli;

/// <summary>Makes the daemon with this id, of the venue in this folder.</summary>
internal delegate IDaemon DaemonFactory(string folder, int id, int? replica, ILogger log);

/// <summary>The command line that every daemon has: <c>gavel KIND DIR --id N</c>.</summary>
internal static class DaemonCommand
{
    public const string SupervisedOption = "--supervised";

    public static Command Create(string kind, string description, DaemonFactory create, Option<int?>? replica = null)
    {
        var folder = CommonOptions.VenueFolder();
        var id = new Option<int>("--id") { Description = $"Which {kind} of venue.json to run.", HelpName = "N", Required = true };
        var supervised = new Option<bool>(SupervisedOption) { Hidden = true };

        var command = new Command(kind, description) { folder, id, supervised };
        if (replica is not null)
            command.Add(replica);
        command.SetAction(parsed =>
        {
            var which = replica is null ? null : parsed.GetValue(replica);
            DaemonHost.Run(
                $"{kind} {parsed.GetValue(id)}{(which is null ? "" : $" replica {which}")}",
                parsed.GetValue(supervised),
                log => create(parsed.GetRequiredValue(folder), parsed.GetValue(id), which, log));
        });
        return command;
    }
}
