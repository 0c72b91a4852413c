using System.CommandLine;
using Gavel.Simulation;
using Gavel.Venue;

namespace Gavel.Cli;

internal static class SimCommand
{
    private const string StandardInput = "standard input";

    public static Command Create()
    {
        var file = new Argument<string>("FILE") { Description = "A scenario in JSON Lines, or - for standard input." };
        var command = new Command("sim", "Run a scenario on a virtual clock and print its events.") { file };
        command.SetAction(parsed => Run(parsed.GetRequiredValue(file)));
        return command;
    }

    private static void Run(string path)
    {
        using var output = Console.OpenStandardOutput();
        if (path != "-")
        {
            Scenario.Run(TextFile.ReadUtf8(path, Scenario.MaxBytes), path, output);
            return;
        }

        using var input = Console.OpenStandardInput();
        Scenario.Run(TextFile.ReadUtf8(input, StandardInput, Scenario.MaxBytes), StandardInput, output);
    }
}
