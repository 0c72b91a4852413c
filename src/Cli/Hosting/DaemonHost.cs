using Gavel.Venue;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace Gavel.Cli;

/// <summary>Runs one daemon on the Generic Host, which brings signals.</summary>
internal static class DaemonHost
{
    /// <summary>Returns after a clean stop. A refusal to start, or a fault, is thrown.</summary>
    /// <param name="supervised">Whether another <c>gavel</c> process started this one, and decides when it stops.</param>
    public static void Run(string name, bool supervised, Func<IDaemon> create)
    {
        var builder = Host.CreateEmptyApplicationBuilder(new() { ContentRootPath = AppContext.BaseDirectory });
        if (supervised)
            builder.Services.AddSingleton<IHostLifetime, SupervisedLifetime>();

        builder.Services.AddHostedService(services =>
            new DaemonService(name, create, services.GetRequiredService<IHostApplicationLifetime>()));

        var host = builder.Build();
        var stopping = host.Services.GetRequiredService<IHostApplicationLifetime>().ApplicationStopping;
        try
        {
            host.Run();
        }
        catch (OperationCanceledException) when (stopping.IsCancellationRequested)
        {
            // Told to stop before the daemon was made, which is as clean a stop as any.
        }
    }
}
