using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace Gavel.Cli;

/// <summary>What <c>--help</c> does: the parser's own help, and then the command's <see cref="Examples"/>.</summary>
internal sealed class HelpWithExamples(HelpAction standard) : SynchronousCommandLineAction
{
    public override bool ClearsParseErrors => true;

    public static void AddTo(RootCommand root)
    {
        var help = root.Options.OfType<HelpOption>().Single();
        help.Action = new HelpWithExamples((HelpAction)help.Action!);
    }

    public override int Invoke(ParseResult parseResult)
    {
        var exitCode = standard.Invoke(parseResult);
        var output = parseResult.InvocationConfiguration.Output;
        output.WriteLine("Examples:");
        foreach (var example in Examples.Of(parseResult.CommandResult.Command, parseResult.RootCommandResult.Command))
            output.WriteLine($"  # {example.Purpose}{output.NewLine}  gavel {example.Arguments}");
        return exitCode;
    }
}
