using System.CommandLine;
using Gavel.Engine;
using Gavel.Venue;

namespace Gavel.Cli;

internal static class EngineCommand
{
    public static Command Create() => DaemonCommand.Create(
        "engine",
        "Run one matching engine, recovering from its journal.",
        (folder, id, log) => new EngineDaemon(VenueFolder.Open(folder), id, log));
}
