using System.Diagnostics;
using System.Reflection;

namespace Gavel.Cli;

/// <summary>
/// A daemon in a child process. It runs for as long as its standard input stays open (see <see cref="SupervisedLifetime"/>),
/// so it cannot outlive this process.
/// </summary>
internal sealed class ChildDaemon : IDisposable
{
    private const int MaxMessageLines = 5;
    private const int SignalExitBase = 128;

    // Trading allocates nothing, and a status file about 50 KB a second: this makes one short collection in five minutes.
    // The runtime reads it only from the environment, and takes just 2 MB where it cannot learn the size of the cache.
    private const string Gen0Size = "DOTNET_GCgen0size";
    private const string SixteenMiBInHex = "1000000";

    private readonly Process _process;
    private readonly TaskCompletionSource _ready = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly List<string> _message = [];

    /// <param name="log">Takes each line of its log, on any thread.</param>
    public ChildDaemon(string name, string[] arguments, Action<string> log)
    {
        Name = name;
        _process = new Process { StartInfo = StartInfoFor([.. arguments, DaemonOptions.SupervisedName]) };
        _process.OutputDataReceived += (_, line) => OnOutput(line.Data);
        _process.ErrorDataReceived += (_, line) => OnError(line.Data, log);
        _process.Start();
        _process.BeginOutputReadLine();
        _process.BeginErrorReadLine();
        Exited = _process.WaitForExitAsync();
    }

    public string Name { get; }

    public int ProcessId => _process.Id;

    /// <summary>Completes when it serves, and never if it exits before that.</summary>
    public Task Ready => _ready.Task;

    /// <summary>Completes when it has exited and all its output has been read.</summary>
    public Task Exited { get; }

    public int ExitCode => _process.ExitCode;

    /// <summary>What it wrote to standard error besides its log: why it gave up. Read it after <see cref="Exited"/>.</summary>
    public string Message => string.Join(' ', _message).Replace(StandardError.FailurePrefix, "", StringComparison.Ordinal);

    /// <summary>How it ended, to follow its name in a sentence.</summary>
    public string Fate => ExitCode switch
    {
        _ when _message.Count > 0 => $"failed: {Message.TrimEnd('.')}",
        0 => "was stopped",
        > SignalExitBase => $"was killed by signal {ExitCode - SignalExitBase}",
        _ => $"exited with status {ExitCode}",
    };

    public void AskToStop() => _process.StandardInput.Close();

    /// <summary>Waits for its exit, and kills it if that takes too long.</summary>
    public void AwaitExit(TimeSpan patience)
    {
        if (!_process.WaitForExit(patience))
            _process.Kill();
        Exited.Wait();
    }

    public void Dispose() => _process.Dispose();

    /// <summary>How to run <c>gavel</c>, with its three streams redirected.</summary>
    public static ProcessStartInfo StartInfoFor(string[] arguments)
    {
        var program = Environment.ProcessPath ?? throw new InvalidOperationException("The path of this program is unknown.");
        if (Path.GetFileNameWithoutExtension(program) == "dotnet")
            arguments = [typeof(ChildDaemon).Assembly.Location, .. arguments];
        else if (Assembly.GetEntryAssembly() != typeof(ChildDaemon).Assembly)
            program = Path.Combine(AppContext.BaseDirectory, "gavel" + Path.GetExtension(program)); // Beside gavel-perf.
        return new ProcessStartInfo(program, arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,

            Environment =
            {
                // One child's readiness is not the venue's.
                ["NOTIFY_SOCKET"] = null,
                [Gen0Size] = Environment.GetEnvironmentVariable(Gen0Size) ?? SixteenMiBInHex,
            },
        };
    }

    private void OnOutput(string? line)
    {
        if (line is not null && line.StartsWith(DaemonService.ReadyWord, StringComparison.Ordinal))
            _ready.TrySetResult();
    }

    private void OnError(string? line, Action<string> log)
    {
        if (string.IsNullOrEmpty(line))
            return;
        if (LogLine.IsOne(line))
            log(line);
        else if (_message.Count < MaxMessageLines)
            _message.Add(line);
    }
}
