using System.CommandLine;
using System.Text.Json;
using Gavel.Audit;

namespace Gavel.Cli;

internal static class ExplainCommand
{
    public static Command Create()
    {
        var path = AuditInput.Argument();
        var id = new Argument<string>("ID") { Description = "An auction's id, or the member's id for the auctioned order." };
        var json = CommonOptions.Json();
        var command = new Command("explain", "Show one auction's timeline: its responses, its end and its allocation.")
        {
            path, id, json,
        };
        command.SetAction(parsed => Run(parsed.GetRequiredValue(path), parsed.GetRequiredValue(id), parsed.GetValue(json)));
        return command;
    }

    private static void Run(string path, string id, bool json)
    {
        Explanation explanation;
        using (var bar = new ProgressBar("reading"))
            explanation = Explainer.Explain(AuditInput.Open(path), id, bar);
        Console.WriteLine(
            json ? JsonSerializer.Serialize(explanation, JsonSerializerOptions.Web) : ExplanationText.Of(explanation));
    }
}
