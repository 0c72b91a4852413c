using Microsoft.Extensions.Logging;

namespace Gavel.Cli;

/// <summary>Notes the time of each entry and hands it on, without formatting it.</summary>
internal sealed class LineLogger(string source, Action<LogLine> take) : ILogger
{
    public IDisposable? BeginScope<TState>(TState state) where TState : notnull => null;

    public bool IsEnabled(LogLevel logLevel) => logLevel >= LogLevel.Information;

    public void Log<TState>(
        LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter)
    {
        if (!IsEnabled(logLevel))
            return;
        take(new LogLine(DateTime.UtcNow, logLevel, source, eventId.Name, () => formatter(state, exception), state, exception));
    }
}
