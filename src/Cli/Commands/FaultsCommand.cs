using System.CommandLine;
using Gavel.Faults;

namespace Gavel.Cli;

internal static class FaultsCommand
{
    private const int DefaultSeeds = 1000;
    private const int MaxSeed = 1_000_000_000;

    public static Command Create()
    {
        var seeds = CommonOptions.Number("--seeds", 1, MaxSeed, $"How many runs. By default {DefaultSeeds}.");
        var first = CommonOptions.Number("--first", 0, MaxSeed, "The seed of the first run. By default 1.");
        var trace = new Option<bool>("--trace") { Description = "Print each fault, request and report." };
        var command = new Command("faults", "Break simulated venues at random, and check that nothing is lost.")
        {
            seeds, first, trace,
        };
        command.SetAction(parsed =>
            Run(parsed.GetValue(first) ?? 1, parsed.GetValue(seeds) ?? DefaultSeeds, parsed.GetValue(trace)));
        return command;
    }

    private static int Run(int first, int seeds, bool trace)
    {
        SortedDictionary<string, long> tally = [];
        var failures = 0;
        foreach (var seed in Enumerable.Range(first, seeds))
        {
            var run = new FaultRun(seed, trace ? Console.Out : null);
            if (run.Run() is { } failure)
            {
                StandardError.Fail(FaultRun.Describe(seed, failure));
                failures++;
            }

            foreach (var (what, count) in run.Tally)
                tally[what] = tally.GetValueOrDefault(what) + count;
        }

        foreach (var (what, count) in tally)
            Console.WriteLine($"{count,12:N0}  {what}");
        Console.WriteLine($"Seeds {first} to {first + seeds - 1}: {seeds - failures:N0} held, {failures:N0} failed.");
        return failures == 0 ? ExitCode.Done : ExitCode.Failed;
    }
}
