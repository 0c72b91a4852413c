using System.CommandLine;
using Gavel.Dashboard;
using Gavel.Venue;

namespace Gavel.Cli;

internal static class DashboardCommand
{
    public const string Name = "dashboard";

    public static Command Create()
    {
        var folder = CommonOptions.VenueFolder();
        var supervised = new Option<bool>(DaemonCommand.SupervisedOption) { Hidden = true };
        var command = new Command(Name, "Serve the operator's page, /metrics and /healthz.") { folder, supervised };
        command.SetAction(parsed => DaemonHost.Run(
            Name, parsed.GetValue(supervised), log => new DashboardDaemon(VenueFolder.Open(parsed.GetRequiredValue(folder)), log)));
        return command;
    }
}
