using System.CommandLine;
using Gavel.Cli;

namespace Gavel.EndToEnd.Tests;

public sealed class UsageTests
{
    private readonly RootCommand _gavel = GavelCommand.Create();

    [Fact]
    public void Every_command_has_an_example_of_itself_in_its_help()
    {
        Assert.All(Lines(_gavel, ""), line =>
        {
            using var output = new StringWriter();
            var parsed = _gavel.Parse($"{line}--help");

            Assert.Null(UsageError.Of(parsed));
            Assert.Equal(0, parsed.Invoke(new InvocationConfiguration { Output = output }));
            Assert.Matches($"(?s)Usage:.*\nExamples:.*\n  gavel {line.TrimEnd()}", output.ToString());
        });
    }

    [Fact]
    public void Every_example_is_a_valid_command_line() =>
        Assert.All(Examples.All, example => Assert.Null(UsageError.Of(_gavel.Parse(example.Arguments))));

    [Theory]
    [InlineData("chek venue --json", "command", "chek", "check")]
    [InlineData("Demo", "command", "Demo", "demo")]
    [InlineData("what-if venue", "command", "what-if", "whatif")]
    [InlineData("dash venue", "command", "dash", "dashboard")]
    [InlineData("help", "command", "help", "--help")]
    [InlineData("port ad venue", "command", "ad", "add")]
    [InlineData("ctl venue hlat XYZ", "command", "hlat", "halt")]
    [InlineData("demo --secnds 5", "option", "--secnds", "--seconds")]
    [InlineData("demo --secnds=5", "option", "--secnds=5", "--seconds")]
    [InlineData("demo -json", "option", "-json", "--json")]
    [InlineData("check --jsn", "option", "--jsn", "--json")]
    [InlineData("check --jsn venue", "option", "--jsn", "--json")]
    [InlineData("check venue json", "argument", "json", "--json")]
    [InlineData("sim --hlep", "option", "--hlep", "--help")]
    [InlineData("ctl venue halt --al", "option", "--al", "--all")]
    [InlineData("ctl venue status --kye file", "option", "--kye", "--key")]
    public void A_mistyped_word_suggests_the_right_one(string line, string kind, string typed, string meant) =>
        Assert.Equal($"Unknown {kind} \"{typed}\". Did you mean \"{meant}\"?", UsageError.Of(_gavel.Parse(line)));

    [Theory]
    [InlineData("frobnicate", "gavel --help")]
    [InlineData("engine venue", "gavel engine --help")]
    [InlineData("port add venue --colour", "gavel port add --help")]
    [InlineData("ctl venue grace XYZ", "gavel ctl DIR grace --help")]
    public void Any_other_mistake_points_to_the_help_of_its_command(string line, string help) =>
        Assert.EndsWith($". See \"{help}\".", UsageError.Of(_gavel.Parse(line)));

    [Theory]
    [InlineData("sim -")]
    [InlineData("report venue -o -")]
    [InlineData("explain venue -- -a1")]
    [InlineData("--version")]
    public void A_dash_is_not_always_a_mistake(string line) => Assert.Null(UsageError.Of(_gavel.Parse(line)));

    /// <summary>How each command is reached, with a space at the end.</summary>
    private static IEnumerable<string> Lines(Command command, string line) => command.Subcommands
        .SelectMany(below => Lines(below, $"{line}{(command.Arguments.Count > 0 ? "venue " : "")}{below.Name} "))
        .Prepend(line);
}
