using System.Collections.Concurrent;
using System.Text.Json;
using Gavel.Cli;
using Microsoft.Extensions.Logging;

namespace Gavel.EndToEnd.Tests;

public sealed partial class LogTests
{
    [Fact]
    public void A_json_line_names_the_event_and_its_values()
    {
        var line = Assert.Single(Written(LogFormat.Json, log => Refused(log, 7, "a\n\"b\"", new IOException("why"))));

        var expected = """
            {"level": "warning", "source": "gateway 1", "event": "Refused", "message": "port 7: a\n\"b\"",
             "fields": {"portId": 7, "cause": "a\n\"b\""}, "error": "why"}
            """;
        Assert.True(LogLine.IsOne(line));
        Assert.True(JsonElement.DeepEquals(JsonElement.Parse(expected), JsonElement.Parse($"{{{line.Split(',', 2)[1]}")), line);
    }

    [Fact]
    public void A_readable_line_cannot_be_broken_by_what_it_quotes()
    {
        var line = Assert.Single(Written(LogFormat.Text, log => Refused(log, 7, "a\n\u001bb", new IOException("why"))));

        Assert.True(LogLine.IsOne(line));
        Assert.EndsWith("Z warning gateway 1: port 7: a??b (why)", line);
    }

    [Fact]
    public void A_stalled_reader_costs_lines_which_are_counted_and_holds_up_no_thread()
    {
        using var output = new StalledWriter();
        using var writer = new LogWriter("gateway 1", LogFormat.Text, output);
        Refused(writer.Logger, 0, "first", failure: null);
        Wait.Until(() => output.Lines.Count == 1);

        for (var port = 1; port <= LogWriter.Capacity + 5; port++)
            Refused(writer.Logger, port, "more", failure: null);
        output.Resume.SetResult();

        Wait.Until(() => output.Lines.Count == LogWriter.Capacity + 2);
        Assert.Single(output.Lines, line => line.Contains("dropped 5 lines", StringComparison.Ordinal));
        Assert.EndsWith($"port {LogWriter.Capacity}: more", output.Lines.Last());
    }

    [LoggerMessage(LogLevel.Warning, "port {PortId}: {Cause}")]
    private static partial void Refused(ILogger log, int portId, string cause, Exception? failure);

    private static List<string> Written(LogFormat format, Action<ILogger> write)
    {
        List<string> lines = [];
        write(new LineLogger("gateway 1", line => lines.AddRange(line.In(format).Split('\n'))));
        return lines;
    }

    private sealed class StalledWriter : StringWriter
    {
        public ConcurrentQueue<string> Lines { get; } = [];

        public TaskCompletionSource Resume { get; } = new();

        public override void WriteLine(string? value)
        {
            Lines.Enqueue(value!);
            Resume.Task.Wait();
        }
    }
}
