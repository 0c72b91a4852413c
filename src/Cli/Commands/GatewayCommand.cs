using System.CommandLine;
using Gavel.Gateway;
using Gavel.Venue;

namespace Gavel.Cli;

internal static class GatewayCommand
{
    public static Command Create() => DaemonCommand.Create(
        "gateway",
        "Runs one gateway: its members' BOE ports, and their links to the engines.",
        (folder, id, _, log) => new GatewayDaemon(VenueFolder.Open(folder), id, log));
}
