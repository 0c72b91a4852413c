using System.Globalization;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Logging.Console;

namespace Gavel.Cli;

/// <summary>One line an entry: <c>2027-01-04T14:30:00.123Z info engine 1: what happened</c>.</summary>
internal sealed class LogLineFormatter() : ConsoleFormatter(nameof(LogLineFormatter))
{
    private const string TimeFormat = "yyyy-MM-dd'T'HH:mm:ss.fff'Z'";

    /// <summary>Tells a daemon's log from the message with which it gives up, which share standard error.</summary>
    public static bool IsLogLine(string line) =>
        DateTime.TryParseExact(line.Split(' ', 2)[0], TimeFormat, CultureInfo.InvariantCulture, DateTimeStyles.None, out _);

    public static string Line(LogLevel level, string source, string message) =>
        $"{DateTime.UtcNow.ToString(TimeFormat, CultureInfo.InvariantCulture)} {NameOf(level)} {source}: {Printable(message)}";

    public override void Write<TState>(in LogEntry<TState> logEntry, IExternalScopeProvider? scopeProvider, TextWriter textWriter)
    {
        var message = logEntry.Formatter(logEntry.State, logEntry.Exception);
        var cause = logEntry.Exception is null ? "" : $" ({logEntry.Exception.Message})";
        textWriter.WriteLine(Line(logEntry.LogLevel, logEntry.Category, message + cause));
    }

    private static string NameOf(LogLevel level) => level switch
    {
        LogLevel.Trace or LogLevel.Debug => "debug",
        LogLevel.Information => "info",
        LogLevel.Warning => "warning",
        _ => "error",
    };

    // A message may quote a member, who must not be able to forge a line or steer the terminal.
    private static string Printable(string text) => string.Concat(text.Select(c => char.IsControl(c) ? '?' : c));
}
