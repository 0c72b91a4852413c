using System.CommandLine;
using System.Globalization;

namespace Gavel.Cli;

/// <summary>Arguments and options that several commands have.</summary>
internal static class CommonOptions
{
    public const string LogFormatName = "--log-format";

    public static Argument<string> VenueFolder() => new("DIR") { Description = "The venue's folder." };

    public static Option<bool> Json() => new("--json") { Description = "Print one JSON value and nothing else." };

    public static Option<LogFormat> LogFormat() => new Option<LogFormat>(LogFormatName)
    {
        Description = "Log readable lines, which is the default, or a JSON object a line.",
        HelpName = "text|json",
    }.AcceptOnlyFromAmong("text", "json");

    public static Option<string> Text(string name, string helpName, string description) =>
        new(name) { HelpName = helpName, Description = description };

    /// <summary>An option that takes a whole number in a range. Its value is null when it is not given.</summary>
    public static Option<int?> Number(string name, int min, int max, string description) => new(name)
    {
        Description = description,
        HelpName = "N",
        CustomParser = result =>
        {
            var text = result.Tokens[0].Value;
            if (int.TryParse(text, CultureInfo.InvariantCulture, out var number) && number >= min && number <= max)
                return number;
            result.AddError($"{name} takes a whole number from {min} to {max}, not \"{text}\"");
            return null;
        },
    };
}
