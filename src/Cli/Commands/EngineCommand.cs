using System.CommandLine;
using Gavel.Engine;
using Gavel.Venue;
using Microsoft.Extensions.Logging;

namespace Gavel.Cli;

internal static class EngineCommand
{
    public const string Name = "engine";
    public const string ReplicaOption = "--replica";

    public static Command Create()
    {
        var (options, idOption) = (new DaemonOptions(), DaemonOptions.Id(Name));
        var replicaOption = CommonOptions.Number(
            ReplicaOption, 1, ReplicaSettings.Count, "Which of its replicas to run, if the engine has them.");
        var command = options.NewCommand(Name, "Run one matching engine, recovering from its journal.");
        command.Add(idOption);
        command.Add(replicaOption);
        command.SetAction(parsed =>
        {
            var (id, replica) = (parsed.GetValue(idOption), parsed.GetValue(replicaOption));
            var name = replica is null ? $"{Name} {id}" : $"{Name} {id} replica {replica}";
            options.Run(parsed, name, (venue, log) => Daemon(venue, id, replica, log));
        });
        return command;
    }

    private static IDaemon Daemon(VenueFolder venue, int id, int? replica, ILogger log) =>
        venue.Engine(id, replica) is { IsReplicated: true } settings
            ? new ReplicaDaemon(venue, settings, log)
            : new EngineDaemon(venue, id, log);
}
