using System.CommandLine;
using System.ComponentModel;
using System.Diagnostics;
using Gavel.Cli;
using Gavel.Venue;

namespace Gavel.Perf;

internal sealed record AuditRun(string Command, double PeakMb, double Seconds);

internal sealed record AuditedJournal(long Messages, long Auctions, long JournalMb, List<AuditRun> Runs)
{
    public override string ToString() => string.Join('\n',
    [
        $"{Messages:N0} messages, {Auctions:N0} auctions, {JournalMb:N0} MiB",
        .. Runs.Select(run => $"  {run.Command,-16}{run.PeakMb,6:F0} MiB at most{run.Seconds,8:F1} s"),
    ]);
}

internal sealed record AuditResult(AuditedJournal Tenth, AuditedJournal Whole)
{
    public override string ToString() => $"{Tenth}\n{Whole}";
}

/// <summary>Shows that the audit streams: each command, as a process, on a journal and on one ten times as long.</summary>
internal static class AuditCommand
{
    private const int FewestMessages = 1_000;
    private const int PollMs = 10;

    public static Command Create()
    {
        var json = Measure.JsonOption();
        var messages = new Option<int>("--messages")
        {
            Description = "How many the longer journal holds.",
            DefaultValueFactory = _ => 10_000_000,
        };
        var command = new Command("audit", "Measure the audit commands' memory and time on a long journal.") { messages, json };
        command.SetAction(parsed => Measure.Print(Run(parsed.GetValue(messages)), parsed.GetValue(json)));
        return command;
    }

    private static AuditResult Run(int messages) => messages >= FewestMessages
        ? new AuditResult(Audit(messages / 10), Audit(messages))
        : throw new BadInputException($"--messages must be at least {FewestMessages:N0}.");

    private static AuditedJournal Audit(int messages)
    {
        using var venue = new BenchVenue([ChainOption.Read(null)]);
        var journal = LongJournal.Write(venue.Folder, messages);
        var folder = venue.Folder.Path;
        return new AuditedJournal(messages, journal.Auctions, journal.Bytes >> 20,
        [
            Watch("auctions", ["auctions", folder]),
            Watch("auctions --json", ["auctions", folder, "--json"]),
            Watch("explain", ["explain", folder, $"{journal.LastAuctionId}"]),
            Watch("whatif", ["whatif", folder, "--grace", "0,100,900"]),
            Watch("report", ["report", folder, "-o", Path.Combine(folder, "report.html")]),
        ]);
    }

    private static AuditRun Watch(string name, string[] arguments)
    {
        var started = Stopwatch.GetTimestamp();
        using var process = Process.Start(ChildDaemon.StartInfoFor(arguments))!;
        var output = process.StandardOutput.BaseStream.CopyToAsync(Stream.Null);
        var errors = process.StandardError.ReadToEndAsync();

        // The system keeps the peak, but only for as long as the process lives.
        var peak = 0L;
        while (!process.WaitForExit(PollMs))
            peak = Math.Max(peak, PeakOf(process));
        output.Wait();
        return process.ExitCode == 0
            ? new AuditRun(name, peak >> 20, Math.Round(Stopwatch.GetElapsedTime(started).TotalSeconds, 1))
            : throw new WrongResultException($"{name} failed: {errors.Result.Trim()}");
    }

    private static long PeakOf(Process process)
    {
        try
        {
            process.Refresh();
            return process.PeakWorkingSet64;
        }
        catch (Exception error) when (error is InvalidOperationException or Win32Exception)
        {
            return 0; // It has just exited.
        }
    }
}
