using System.CommandLine;
using System.Text.RegularExpressions;
using Gavel.Audit;
using Gavel.Protocol;
using Gavel.Venue;

namespace Gavel.Cli;

internal static partial class AuctionsCommand
{
    [GeneratedRegex(@"^(\d{4}-\d\d-\d\d(T\d\d(:\d\d(:\d\d(\.\d{1,9})?)?)?)?|\d\d:\d\d(:\d\d(\.\d{1,9})?)?)\z")]
    private static partial Regex TimePattern { get; }

    public static Command Create()
    {
        var path = AuditInput.Argument();
        var json = CommonOptions.Json();
        var csv = new Option<bool>("--csv") { Description = "Print CSV with a header line." };
        var optionClass = CommonOptions.Text("--class", "SYMBOL", "Only this class.");
        var series = CommonOptions.Text("--series", "TEXT", "Only series and instruments whose name holds this text.");
        var type = OneOf("--type", AuctionNames.Types.Keys);
        var cause = OneOf("--cause", [.. Enum.GetValues<AuctionEndCause>().Select(Wording.NameOf), AuctionRow.Running]);
        var firm = CommonOptions.Text("--firm", "EFID", "Only auctions in which this firm took any part.");
        var missed = new Option<bool>("--missed") { Description = "Only auctions that missed a timely response." };
        var from = Time("--from", "Only those that started at or after this time, in UTC: 14:30 or 2027-01-04T14:30.");
        var to = Time("--to", "Only those that started before this time.");
        var command = new Command("auctions", "List the auctions, with what became of their responses.")
        {
            path, optionClass, series, type, cause, firm, missed, from, to, json, csv,
        };
        command.SetAction(parsed =>
        {
            var filter = new AuctionFilter
            {
                Class = parsed.GetValue(optionClass),
                Series = parsed.GetValue(series),
                Type = parsed.GetValue(type),
                Cause = parsed.GetValue(cause),
                Firm = parsed.GetValue(firm),
                OnlyMissed = parsed.GetValue(missed),
                From = parsed.GetValue(from),
                To = parsed.GetValue(to),
            };
            Run(parsed.GetRequiredValue(path), filter, parsed.GetValue(json), parsed.GetValue(csv));
        });
        return command;
    }

    private static void Run(string path, AuctionFilter filter, bool json, bool csv)
    {
        if (json && csv)
            throw new BadInputException("Choose one of --json and --csv.");
        var recordings = AuditInput.Open(path);
        using var output = new StreamWriter(Console.OpenStandardOutput()) { AutoFlush = !Console.IsOutputRedirected };
        AuctionList list = json ? new JsonAuctionList(output) : csv ? new CsvAuctionList(output) : new AuctionTable(output);
        foreach (var recording in recordings)
        {
            using var bar = new ProgressBar(recording.Name);
            filter.List(recording, Add, bar);

            void Add(AuctionRow row)
            {
                if (output.AutoFlush)
                    bar.Wipe();
                list.Add(row);
            }
        }

        list.Finish();
    }

    private static Option<string> OneOf(string name, IEnumerable<string> values)
    {
        var all = string.Join(", ", values);
        var option = CommonOptions.Text(name, name[2..].ToUpperInvariant(), $"Only one of: {all}.");
        return Checked(option, text => values.Contains(text, StringComparer.OrdinalIgnoreCase), $"one of {all}");
    }

    private static Option<string> Time(string name, string description) => Checked(
        CommonOptions.Text(name, "TIME", description), TimePattern.IsMatch,
        "a time such as 14:30, 14:30:05.2 or 2027-01-04T14:30");

    private static Option<string> Checked(Option<string> option, Func<string, bool> isGood, string expected)
    {
        option.Validators.Add(result =>
        {
            if (result.Tokens is [{ Value: var text }] && !isGood(text))
                result.AddError($"{option.Name} takes {expected}, not {Wording.Quote(text)}");
        });
        return option;
    }
}
