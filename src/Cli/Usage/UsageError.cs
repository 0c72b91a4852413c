using System.CommandLine;
using System.CommandLine.Parsing;
using Gavel.Venue;

namespace Gavel.Cli;

/// <summary>Says what is wrong with a command line, and what was probably meant.</summary>
internal static class UsageError
{
    /// <summary>Null if the command line can be run.</summary>
    public static string? Of(ParseResult parsed)
    {
        if (parsed.Action is HelpWithExamples)
            return null;

        var path = PathTo(parsed.CommandResult).ToList();
        var words = path.Select(one => one != path[^1] && one.Command.Arguments is [var folder]
            ? $"{one.Command.Name} {folder.Name}"
            : one.Command.Name);
        var help = $"See \"{string.Join(' ', ["gavel", .. words.Skip(1)])} --help\".";
        if (FirstUnknown(parsed, path) is not { } unknown)
            return parsed.Errors is [var error, ..] ? $"{error.Message.TrimEnd('.')}. {help}" : null;

        var command = parsed.CommandResult.Command;
        var kind = LooksLikeOption(unknown) ? "option" : command.Subcommands.Count > 0 ? "command" : "argument";
        var options = path.SelectMany(one => one.Command.Options.Where(option => option.Recursive || one.Command == command));
        string[] known = [.. command.Subcommands.Select(one => one.Name), .. options.Select(option => option.Name)];
        var hint = Meant(unknown.Split('=')[0], known) is { } meant ? $"Did you mean \"{meant}\"?" : help;
        return $"Unknown {kind} {Wording.Quote(unknown)}. {hint}";
    }

    /// <summary>The commands that were named, from the root down.</summary>
    public static IEnumerable<CommandResult> PathTo(CommandResult last) =>
        last.Parent is CommandResult parent ? PathTo(parent).Append(last) : [last];

    /// <summary>The parser takes a misspelt option for an argument, if one is wanted. After <c>--</c> that is right.</summary>
    private static string? FirstUnknown(ParseResult parsed, List<CommandResult> path)
    {
        var arguments = path.SelectMany(one => one.Children.OfType<ArgumentResult>()).SelectMany(one => one.Tokens);
        var unknown = arguments.Select(token => token.Value).Where(LooksLikeOption).Concat(parsed.UnmatchedTokens).ToHashSet();
        var typed = parsed.Tokens.TakeWhile(token => token.Type != TokenType.DoubleDash).Select(token => token.Value);
        return typed.Concat(parsed.UnmatchedTokens).FirstOrDefault(unknown.Contains);
    }

    private static bool LooksLikeOption(string word) => word is ['-', not (>= '0' and <= '9'), ..];

    /// <summary>The only name that begins with the word, or else the one that is spelt most like it.</summary>
    private static string? Meant(string word, string[] names) =>
        names.Where(name => name.StartsWith(word, StringComparison.OrdinalIgnoreCase)).ToList() is [var only]
            ? only
            : Wording.Nearest(word, names);
}
