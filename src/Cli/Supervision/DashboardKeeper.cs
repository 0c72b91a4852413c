using System.ComponentModel;
using Gavel.Venue;

namespace Gavel.Cli;

/// <summary>Keeps the dashboard running, apart from the daemons that trade: nothing waits for it, or stops with it.</summary>
internal sealed class DashboardKeeper : IDisposable
{
    /// <summary>It has nothing to save.</summary>
    private static readonly TimeSpan StopPatience = TimeSpan.FromSeconds(3);

    private readonly CancellationTokenSource _stop;
    private readonly Task _keeping;

    public DashboardKeeper(VenueFolder venue, SupervisorLog log, CancellationToken stop)
    {
        _stop = CancellationTokenSource.CreateLinkedTokenSource(stop);
        _keeping = Task.Run(() => KeepAsync(venue, log, _stop.Token), CancellationToken.None);
    }

    /// <summary>Returns once the dashboard has exited.</summary>
    public void Dispose()
    {
        _stop.Cancel();
        _keeping.Wait();
        _stop.Dispose();
    }

    private static async Task KeepAsync(VenueFolder venue, SupervisorLog log, CancellationToken stop)
    {
        Post? post = null;
        try
        {
            post = Post.OfDashboard(venue, log);
            while (await OutliveAsync(post, log, stop))
            {
                await post.Attention.WaitAsync(stop);
                post.Fill();
            }

            log.DashboardGivenUp(post.Fate);
        }
        catch (Exception failure) when (failure is Win32Exception or IOException)
        {
            log.DashboardGivenUp($"could not be started: {failure.Message}");
        }
        catch (OperationCanceledException)
        {
            await Task.Yield(); // Off the thread that gave the stop, which has the other daemons to tell.
            post?.Daemon.AskToStop();
            post?.Daemon.AwaitExit(StopPatience);
        }
        finally
        {
            post?.Dispose();
        }
    }

    /// <summary>Waits for the process to exit. Returns whether another is to follow it.</summary>
    private static async Task<bool> OutliveAsync(Post post, SupervisorLog log, CancellationToken stop)
    {
        await post.Attention.WaitAsync(stop);
        await Task.Delay(Supervisor.SignalLag, stop);
        post.Vacate();
        if (!post.IsGivenUp)
            log.Restarting(post.Daemon.Name, post.Daemon.ProcessId, post.Fate);
        return !post.IsGivenUp;
    }
}
