using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using Gavel.Simulation;
using Gavel.Venue;

namespace Gavel.Cli;

internal static class MarketDataCommand
{
    private const string StandardInput = "-";
    private const int MaxFileBytes = 256 * TextFile.Mebibyte;

    public static Command Create()
    {
        var folder = CommonOptions.VenueFolder();
        var file = new Argument<string>("FILE") { Description = "Market data in JSON Lines, or - for standard input." };
        var chain = new Option<bool>("--chain") { Description = "FILE is an option chain: its quotes become the away market." };
        var speed = new Option<double?>("--speed")
        {
            Description = "Keep to the lines' times, X times as fast. By default nothing waits.",
            HelpName = "X",
            CustomParser = ParseSpeed,
        };
        var command = new Command("market-data", "Play away quotes, last sales and underlying prices into a running venue.")
        {
            folder, file, chain, speed,
        };
        command.SetAction(parsed => Run(
            parsed.GetRequiredValue(folder), parsed.GetRequiredValue(file), parsed.GetValue(chain), parsed.GetValue(speed)));
        return command;
    }

    private static void Run(string folder, string path, bool isChain, double? speed)
    {
        if (isChain && speed is not null)
            throw new BadInputException("--speed does not go with --chain: a chain has no times");
        if (isChain && path == StandardInput)
            throw new BadInputException("--chain needs a file, not standard input");

        var venue = VenueFolder.Open(folder);
        if (isChain)
            Load(venue, path);
        else if (path == StandardInput)
            Play(venue, new StreamReader(Console.OpenStandardInput()), "standard input", speed);
        else
            Play(venue, ReadChecked(venue, path), path, speed);
    }

    /// <summary>A file with a bad line changes nothing in the market.</summary>
    private static StreamReader ReadChecked(VenueFolder venue, string path)
    {
        var utf8 = TextFile.ReadUtf8(path, MaxFileBytes);
        using var text = Open();
        var lines = new MarketDataReader(venue, text, path);
        while (lines.Read() is not null)
            continue;
        return Open();

        StreamReader Open() => new(new MemoryStream(utf8.Array!, utf8.Offset, utf8.Count));
    }

    private static void Play(VenueFolder venue, TextReader text, string name, double? speed)
    {
        using (text)
        {
            using var client = new MarketDataClient(venue);
            var count = MarketDataPlayer.Play(new MarketDataReader(venue, text, name), client, speed);
            Console.WriteLine($"Played {Wording.Counted(count, "line")}.");
        }
    }

    private static void Load(VenueFolder venue, string path)
    {
        var chain = ChainFile.Read(path);
        using var client = new MarketDataClient(venue);
        var count = MarketDataPlayer.Load(chain, venue.Series, client);
        if (count == 0)
            throw new BadInputException($"{path}: the venue lists none of its series, such as {chain.Series[0].Osi}");

        StandardError.Note(chain.Notes);
        if (count < chain.Series.Count)
            StandardError.Note($"left out {chain.Series.Count - count:N0} series that the venue does not list");
        Console.WriteLine($"Loaded the away market of {count:N0} series.");
    }

    private static double? ParseSpeed(ArgumentResult result)
    {
        var text = result.Tokens[0].Value;
        if (double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var speed) && speed > 0)
            return speed;
        result.AddError($"--speed takes a number above 0, such as 1 or 0.5, not {Wording.Quote(text)}");
        return null;
    }
}
