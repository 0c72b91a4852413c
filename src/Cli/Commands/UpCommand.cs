using System.CommandLine;
using System.Threading.Channels;
using Gavel.Venue;
using Microsoft.Extensions.Hosting.Systemd;

namespace Gavel.Cli;

internal static class UpCommand
{
    public static Command Create()
    {
        var folder = CommonOptions.VenueFolder();
        var logFormat = CommonOptions.LogFormat();
        var command = new Command("up", "Run all of a venue's daemons until Ctrl-C, and start again any that dies.")
        {
            folder, logFormat,
        };
        command.SetAction(parsed => Run(parsed.GetRequiredValue(folder), parsed.GetValue(logFormat)));
        return command;
    }

    private static void Run(string folder, LogFormat logFormat)
    {
        var venue = VenueFolder.Open(folder);
        StandardError.Note(venue.Notes);
        using var stop = new StopSignal();
        var systemd = new SystemdNotifier();
        var forwarding = Task.CompletedTask;
        try
        {
            using var supervisor = Supervisor.Start(venue, logFormat, stop.Token);

            // Not before now, so that a refusal to start is the only thing said.
            forwarding = ForwardAsync(supervisor.Log);
            var daemons = string.Join(", ", supervisor.Daemons.Select(daemon => $"{daemon.Name} (pid {daemon.ProcessId})"));
            Console.WriteLine($"{DaemonService.ReadyWord}: {venue.Series.Count:N0} series; {daemons}. Ctrl-C stops them.");
            if (venue.Settings.Dashboard is { } dashboard)
                Console.WriteLine($"dashboard: {dashboard.Url}; its token is in {Path.Combine(folder, VenueFolder.AccessName)}");
            systemd.Notify(ServiceState.Ready);

            supervisor.KeepRunning(stop.Token);
            systemd.Notify(ServiceState.Stopping);
            supervisor.Stop();
        }
        catch (OperationCanceledException)
        {
            // A stop during start-up is a stop like any other.
        }
        finally
        {
            forwarding.Wait();
        }
    }

    private static async Task ForwardAsync(ChannelReader<string> log)
    {
        await foreach (var line in log.ReadAllAsync())
            await Console.Error.WriteLineAsync(line);
    }
}
