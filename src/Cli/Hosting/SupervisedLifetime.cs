using System.Diagnostics;
using System.Runtime.InteropServices;
using Microsoft.Extensions.Hosting;

namespace Gavel.Cli;

/// <summary>
/// Stops a child daemon when its standard input closes. The supervisor holds the other end of that pipe, so it closes
/// when the supervisor asks for a stop, and also when the supervisor is killed.
/// </summary>
internal sealed class SupervisedLifetime(IHostApplicationLifetime lifetime) : IHostLifetime, IDisposable
{
    private readonly PosixSignalRegistration[] _signals =
    [
        // The terminal sends these to the supervisor too, which stops its children in order.
        PosixSignalRegistration.Create(PosixSignal.SIGINT, signal => signal.Cancel = true),
        PosixSignalRegistration.Create(PosixSignal.SIGHUP, signal => signal.Cancel = true),
        PosixSignalRegistration.Create(PosixSignal.SIGTERM, signal =>
        {
            signal.Cancel = true;
            lifetime.StopApplication();
        }),
    ];

    public Task WaitForStartAsync(CancellationToken cancellationToken)
    {
        new Thread(WatchInput) { IsBackground = true, Name = "supervisor watch" }.Start();
        return Task.CompletedTask;
    }

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public void Dispose()
    {
        foreach (var signal in _signals)
            signal.Dispose();
    }

    private void WatchInput()
    {
        using var input = Console.OpenStandardInput();
        input.CopyTo(Stream.Null);
        _ = Task.Run(lifetime.StopApplication);

        // A supervisor that was killed cannot end a child that is stuck.
        Thread.Sleep(Supervisor.StopPatience);
        Process.GetCurrentProcess().Kill();
    }
}
