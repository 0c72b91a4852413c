using System.CommandLine;
using Gavel.Gateway;

namespace Gavel.Cli;

internal static class GatewayCommand
{
    public const string Name = "gateway";

    public static Command Create()
    {
        var (options, id) = (new DaemonOptions(), DaemonOptions.Id(Name));
        var command = options.NewCommand(Name, "Run one gateway: its members' BOE and FIX ports, and its links to the engines.");
        command.Add(id);
        command.SetAction(parsed => options.Run(
            parsed, $"{Name} {parsed.GetValue(id)}", (venue, log) => new GatewayDaemon(venue, parsed.GetValue(id), log)));
        return command;
    }
}
