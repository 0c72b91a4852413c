using System.CommandLine;
using Gavel.Venue;
using Spectre.Console;

namespace Gavel.Cli;

internal static class DemoCommand
{
    private const int DefaultSeconds = 15;

    /// <summary>The journals grow by a few megabytes a second.</summary>
    private const int MaxSeconds = 3_600;

    public static Command Create()
    {
        var chain = CommonOptions.Text(
            "--chain", "FILE", "A saved option chain to list and make markets in. Without it, one is generated.");
        var seconds = CommonOptions.Number("--seconds", 1, MaxSeconds, $"Trade for this long. By default {DefaultSeconds}.");
        var keep = CommonOptions.Text("--keep", "DIR", "Make the venue here, and keep it.");
        var json = CommonOptions.Json();

        var command = new Command("demo", "Watch simulated members trade and run auctions on a temporary venue.")
        {
            chain, seconds, keep, json,
        };
        command.SetAction(parsed => Run(
            parsed.GetValue(chain), TimeSpan.FromSeconds(parsed.GetValue(seconds) ?? DefaultSeconds),
            parsed.GetValue(keep), parsed.GetValue(json)));
        return command;
    }

    private static void Run(string? chainFile, TimeSpan duration, string? keepIn, bool json)
    {
        var chain = chainFile is null ? null : ChainFile.Read(chainFile);
        StandardError.Note(chain?.Notes ?? []);

        // From here on there is something to clear away.
        using var stop = new StopSignal();
        using var venue = DemoVenue.Create(chain, keepIn);
        var summary = DemoRun.Run(venue, duration, ViewFor(json), stop.Token);

        Console.WriteLine(json ? summary.ToJson() : summary.ToText());
        if (keepIn is not null && !json)
            Console.WriteLine($"\nThe venue is in {keepIn}. Check its journals with: gavel replay {keepIn}");
    }

    private static IDemoView ViewFor(bool json) =>
        json ? new PlainView(Console.Error)
        : Console.IsOutputRedirected || !LiveView.Fits(AnsiConsole.Console) ? new PlainView(Console.Out)
        : new LiveView(AnsiConsole.Console);
}
