using Gavel.Venue;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Console;

namespace Gavel.Cli;

/// <summary>Runs one daemon on the Generic Host, which brings signals and logging.</summary>
internal static class DaemonHost
{
    /// <summary>Returns after a clean stop. A refusal to start, or a fault, is thrown once the log is written out.</summary>
    /// <param name="supervised">Whether another <c>gavel</c> process started this one, and decides when it stops.</param>
    public static void Run(string name, bool supervised, Func<ILogger, IDaemon> create)
    {
        var builder = Host.CreateEmptyApplicationBuilder(new() { ContentRootPath = AppContext.BaseDirectory });
        builder.Logging
            .AddFilter("Microsoft", LogLevel.None) // The host would log each failure again, with a stack trace.
            .AddConsoleFormatter<LogLineFormatter, ConsoleFormatterOptions>()
            .AddConsole(console =>
            {
                console.FormatterName = nameof(LogLineFormatter);
                console.LogToStandardErrorThreshold = LogLevel.Trace;
                console.QueueFullMode = ConsoleLoggerQueueFullMode.DropWrite; // A stalled reader must not stall trading.
            });

        if (supervised)
            builder.Services.AddSingleton<IHostLifetime, SupervisedLifetime>();

        builder.Services.AddHostedService(services => new DaemonService(
            name,
            create,
            services.GetRequiredService<ILoggerFactory>().CreateLogger(name),
            services.GetRequiredService<IHostApplicationLifetime>()));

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
