using System.CommandLine;
using System.Net.Sockets;
using Gavel.Venue;

namespace Gavel.Cli;

internal static class ExitCode
{
    public const int Done = 0;
    public const int Failed = 1;
    public const int BadInput = 2;
}

/// <summary>Runs a command line. Whatever goes wrong becomes one line on standard error and an <see cref="ExitCode"/>.</summary>
internal static class CommandRunner
{
    private const string TraceVariable = "GAVEL_TRACE";

    /// <summary>How long an asynchronous command has to stop after SIGINT or SIGTERM has cancelled its token.</summary>
    private static readonly TimeSpan StopTimeout = TimeSpan.FromSeconds(30);

    public static async Task<int> RunAsync(RootCommand root, string[] args)
    {
        // Without a replacer, an argument that begins with @ is a path like any other, not a file of further arguments.
        var parsed = root.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (UsageError.Of(parsed) is { } mistake)
            return Report(ExitCode.BadInput, mistake);

        try
        {
            return await parsed.InvokeAsync(new InvocationConfiguration
            {
                EnableDefaultExceptionHandler = false,
                ProcessTerminationTimeout = StopTimeout,
            });
        }
        catch (Exception e)
        {
            if (Environment.GetEnvironmentVariable(TraceVariable) == "1")
                await Console.Error.WriteLineAsync(e.ToString());
            return Report(e is AggregateException ? e.GetBaseException() : e);
        }
    }

    private static int Report(Exception error) => error switch
    {
        BadInputException => Report(ExitCode.BadInput, error.Message),
        OperationCanceledException => Report(ExitCode.Failed, "interrupted"),
        IOException or UnauthorizedAccessException or SocketException or InvalidDataException or TimeoutException =>
            Report(ExitCode.Failed, error.Message),
        _ => Report(ExitCode.Failed, $"{error.Message} ({error.GetType().Name}; {TraceVariable}=1 shows where)"),
    };

    private static int Report(int exitCode, string message)
    {
        StandardError.Fail(message);
        return exitCode;
    }
}
