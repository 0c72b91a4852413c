using System.CommandLine;
using System.Text;
using Gavel.Audit;
using Gavel.Venue;

namespace Gavel.Cli;

internal static class ReportCommand
{
    public static Command Create()
    {
        var input = AuditInput.Argument();
        var output = new Option<string>("--output", "-o")
        {
            Description = "The page to write; - is standard output.",
            HelpName = "FILE",
            Required = true,
        };
        var command = new Command("report", "Write one HTML page on the auctions, queues and mass cancels.") { input, output };
        command.SetAction(parsed => Run(parsed.GetRequiredValue(input), parsed.GetRequiredValue(output)));
        return command;
    }

    private static void Run(string input, string output)
    {
        var recordings = Recording.Open(input);
        var source = Path.TrimEndingDirectorySeparator(Path.GetFullPath(input));
        if (output != "-")
            CheckOutput(output, source);

        var figures = new VenueFigures();
        AuditInput.ForEach(recordings, figures.Add);
        var page = ReportPage.Of(figures, Path.GetFileName(source), isScenario: File.Exists(input));
        if (output == "-")
        {
            using var stream = Console.OpenStandardOutput();
            stream.Write(Encoding.UTF8.GetBytes(page));
            return;
        }

        WholeFile.Replace(output, file => file.Write(page));
        Console.WriteLine($"Wrote {output}: {Wording.Counted(figures.All.Auctions, "auction")}, "
            + $"{figures.All.Missed:N0} of {Wording.Counted(figures.All.Timely, "timely response")} missed.");
    }

    /// <summary>Before the work, which may be long.</summary>
    private static void CheckOutput(string output, string source)
    {
        var path = output.Length > 0 ? Path.GetFullPath(output) : throw new BadInputException("-o needs the name of a file");
        var fault = Directory.Exists(path) ? "is a folder; name a file"
            : !Directory.Exists(Path.GetDirectoryName(path)) ? "lies in a folder that does not exist"
            : path == source ? "is the scenario itself; name another file"
            : Path.GetDirectoryName(path) == "/dev" ? "is a device; name a file, or - for standard output"
            : null;
        if (fault is not null)
            throw new BadInputException($"{output} {fault}");
    }
}
