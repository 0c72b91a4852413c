using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text.Json;

namespace Gavel.EndToEnd.Tests;

/// <summary>A run of the real <c>gavel</c> program. Disposing of it kills what is left of it.</summary>
internal sealed class GavelProcess : IDisposable
{
    private readonly Process _process;
    private readonly ConcurrentQueue<string> _output = new();
    private readonly ConcurrentQueue<string> _errors = new();

    /// <param name="temp">The folder in which it is to make its temporary files.</param>
    public GavelProcess(string[] commandLine, string temp, string? input = null)
    {
        var start = new ProcessStartInfo(commandLine[0], commandLine[1..])
        {
            RedirectStandardInput = input is not null,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment = { ["TMPDIR"] = temp, ["TMP"] = temp, ["DOTNET_EnableDiagnostics"] = "0" },
        };
#if DEBUG
        // Such a build is never optimized, and counting calls for the framework's sake is a third of a daemon's start.
        start.Environment["DOTNET_TC_CallCounting"] = "0";
#endif
        _process = new Process { StartInfo = start };
        _process.OutputDataReceived += (_, line) => Keep(line.Data, _output);
        _process.ErrorDataReceived += (_, line) => Keep(line.Data, _errors);
        _process.Start();
        _process.BeginOutputReadLine();
        _process.BeginErrorReadLine();
        if (input is not null)
        {
            using var pipe = _process.StandardInput;
            pipe.Write(input);
        }
    }

    public int Id => _process.Id;

    public IReadOnlyList<string> Output => [.. _output];

    public IReadOnlyList<string> Errors => [.. _errors];

    /// <summary>Waits for a line on standard output that begins so.</summary>
    public string AwaitLine(string beginning)
    {
        string? Find() => _output.FirstOrDefault(line => line.StartsWith(beginning, StringComparison.Ordinal));
        Wait.Until(() => Find() is not null || _process.HasExited);
        if (Find() is null)
            _process.WaitForExit();
        return Find() ?? throw new InvalidOperationException($"It exited without saying \"{beginning}\": {this}");
    }

    public void AwaitExit()
    {
        Assert.True(_process.WaitForExit(Wait.Patience), $"It never exited: {this}");
        _process.WaitForExit(); // Only this overload waits for the last of the output.
    }

    public GavelProcess ExitsWith(int exitCode)
    {
        AwaitExit();
        Assert.True(_process.ExitCode == exitCode, $"It exited with {_process.ExitCode}, not {exitCode}: {this}");
        return this;
    }

    /// <summary>Its whole standard output, which must be one JSON value, after a successful exit.</summary>
    public JsonElement Json() => JsonElement.Parse(string.Join('\n', ExitsWith(0).Output));

    public override string ToString() => string.Join('\n', _output.Concat(_errors));

    public void Dispose()
    {
        _process.Kill(entireProcessTree: true);
        _process.WaitForExit();
        _process.Dispose();
    }

    private static void Keep(string? line, ConcurrentQueue<string> lines)
    {
        if (line is not null)
            lines.Enqueue(line);
    }
}
