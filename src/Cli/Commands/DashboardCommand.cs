using System.CommandLine;
using Gavel.Dashboard;
using Gavel.Transport;

namespace Gavel.Cli;

internal static class DashboardCommand
{
    public const string Name = "dashboard";

    public static Command Create()
    {
        var options = new DaemonOptions();
        var command = options.NewCommand(Name, "Serve the operator's page, /metrics and /healthz.");
        command.SetAction(parsed =>
        {
            Niceness.Yield();
            options.Run(parsed, Name, (venue, log) => new DashboardDaemon(venue, log));
        });
        return command;
    }
}
