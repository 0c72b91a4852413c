using Gavel.Simulation;
using Gavel.Venue;

namespace Gavel.Cli;

/// <summary>The demo from start to end: daemons in child processes, the members on a thread, and the view on this one.</summary>
internal static class DemoRun
{
    private static readonly TimeSpan FrameInterval = TimeSpan.FromSeconds(1.0 / EngineLoad.SlicesPerSecond);

    /// <summary>A stop ends the trading early. One that comes before the members have logged in is thrown.</summary>
    public static DemoSummary Run(DemoVenue venue, TimeSpan duration, IDemoView view, CancellationToken stop)
    {
        view.Say($"Starting a venue: {VenueSummary.Counts(venue.Folder)}.");
        using var supervisor = Supervisor.Start(venue.Folder, LogFormat.Text, stop);
        view.Offer(Access.Read(venue.Folder.AccessFile).Dashboard!, venue.Folder.AccessFile);
        try
        {
            using var crowd = Crowd.LogIn(venue.Folder, stop);
            using var state = new DemoState(venue.Folder, crowd.Figures, duration);
            var trading = Task.Factory.StartNew(
                () => crowd.Run(duration, stop), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
            view.Show(state, nextFrame: () =>
            {
                var isOver = Task.WaitAny([trading], FrameInterval) >= 0;
                supervisor.ThrowIfAnyExits(within: TimeSpan.Zero, stop);
                state.CatchUp();
                return !isOver;
            });
            trading.GetAwaiter().GetResult();

            supervisor.Stop();
            state.CatchUp();
            return DemoSummary.Of(state, venue);
        }
        catch (IOException)
        {
            // The members see the end of a daemon only as a lost connection, or as refusals.
            supervisor.ThrowIfAnyExits(within: TimeSpan.FromSeconds(2), stop);
            stop.ThrowIfCancellationRequested();
            throw;
        }
    }
}
