using System.CommandLine;
using Gavel.Engine;
using Gavel.Venue;
using Microsoft.Extensions.Logging;

namespace Gavel.Cli;

internal static class EngineCommand
{
    public const string ReplicaOption = "--replica";

    public static Command Create() => DaemonCommand.Create(
        "engine",
        "Run one matching engine, recovering from its journal.",
        (folder, id, replica, log) => Daemon(VenueFolder.Open(folder), id, replica, log),
        CommonOptions.Number(ReplicaOption, 1, ReplicaSettings.Count, "Which of its replicas to run, if the engine has them."));

    private static IDaemon Daemon(VenueFolder venue, int id, int? replica, ILogger log) =>
        venue.Engine(id, replica) is { IsReplicated: true } settings
            ? new ReplicaDaemon(venue, settings, log)
            : new EngineDaemon(venue, id, log);
}
