using Gavel.Transport;
using Gavel.Venue;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Hosting.Systemd;

namespace Gavel.Cli;

/// <summary>Ties a daemon to its host: the host has started only when the daemon serves, and stops if the daemon does.</summary>
internal sealed class DaemonService(string name, Func<IDaemon> create, IHostApplicationLifetime lifetime)
    : IHostedService, IDisposable
{
    /// <summary>How the line on standard output begins that tells scripts and supervisors to go on.</summary>
    public const string ReadyWord = "ready";

    // The host's own systemd lifetime would be silent behind a wrapper script. This speaks wherever NOTIFY_SOCKET is set.
    private readonly SystemdNotifier _systemd = new();
    private IDaemon? _daemon;

    public async Task StartAsync(CancellationToken cancellationToken)
    {
        _daemon = create();
        _daemon.Start();
        _ = _daemon.Completion.ContinueWith(_ => lifetime.StopApplication(), TaskScheduler.Default);

        var first = await Task.WhenAny(_daemon.Ready, Task.Delay(Timeout.Infinite, cancellationToken));
        if (!first.IsCompletedSuccessfully)
        {
            lifetime.StopApplication();
            return;
        }

        Compiler.AwaitLull();
        Console.WriteLine($"{ReadyWord}: {name}");
        _systemd.Notify(ServiceState.Ready);
    }

    public Task StopAsync(CancellationToken cancellationToken)
    {
        _systemd.Notify(ServiceState.Stopping);
        var completion = _daemon?.Completion ?? Task.CompletedTask;
        Dispose();
        return completion;
    }

    public void Dispose() => Interlocked.Exchange(ref _daemon, null)?.Dispose();
}
