using System.CommandLine;
using Gavel.Venue;
using Microsoft.Extensions.Logging;

namespace Gavel.Cli;

/// <summary>Makes the daemon with this id, of the venue in this folder.</summary>
internal delegate IDaemon DaemonFactory(string folder, int id, ILogger log);

/// <summary>The command line that every daemon has: <c>gavel KIND DIR --id N</c>.</summary>
internal static class DaemonCommand
{
    public const string SupervisedOption = "--supervised";

    public static Command Create(string kind, string description, DaemonFactory create)
    {
        var folder = CommonOptions.VenueFolder();
        var id = new Option<int>("--id") { Description = $"Which {kind} of venue.json to run.", HelpName = "N", Required = true };
        var supervised = new Option<bool>(SupervisedOption) { Hidden = true };

        var command = new Command(kind, description) { folder, id, supervised };
        command.SetAction(parsed => DaemonHost.Run(
            $"{kind} {parsed.GetValue(id)}",
            parsed.GetValue(supervised),
            log => create(parsed.GetRequiredValue(folder), parsed.GetValue(id), log)));
        return command;
    }
}
