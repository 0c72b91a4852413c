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
        var name = path == "-" ? StandardInput : path;
        var utf8 = path == "-"
            ? TextFile.ReadUtf8(Console.OpenStandardInput(), name, Scenario.MaxBytes)
            : TextFile.ReadUtf8(path, Scenario.MaxBytes);
        var scenario = new Scenario(utf8, name);
        if (scenario.IsEmpty)
            StandardError.Note($"{name} has no line to run");
        using var output = Console.OpenStandardOutput();
        scenario.Run(output);
    }
}
