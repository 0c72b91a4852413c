using System.CommandLine;
using System.Text.Json;
using Gavel.Audit;

namespace Gavel.Cli;

internal static class ExperimentCommand
{
    private const int HighestBurstLoad = 8;

    public static Command Create()
    {
        var seed = CommonOptions.Number("--seed", 0, int.MaxValue, $"Which day; {FilingExperiment.DefaultSeed} by default.");
        var minutes = CommonOptions.Number("--minutes", 1, SyntheticDay.SessionMinutes, "Shortens the day to this many.");
        var load = CommonOptions.Number("--burst-load", 2, HighestBurstLoad,
            $"How many times faster than the filing's engine a burst arrives; {FilingExperiment.DefaultBurstLoad} by default.");
        var json = CommonOptions.Json();
        var command = new Command("experiment", "Run a synthetic SPX day under each ceiling, beside Cboe's filing.")
        {
            seed, minutes, load, json,
        };
        command.SetAction(parsed =>
        {
            FilingExperiment experiment;
            using (var bar = new ProgressBar("experiment"))
            {
                experiment = FilingExperiment.Run(
                    parsed.GetValue(seed) ?? FilingExperiment.DefaultSeed,
                    parsed.GetValue(minutes) ?? SyntheticDay.SessionMinutes,
                    parsed.GetValue(load) ?? FilingExperiment.DefaultBurstLoad, bar);
            }

            if (parsed.GetValue(json))
                Console.WriteLine(JsonSerializer.Serialize(experiment, JsonSerializerOptions.Web));
            else
                ExperimentText.Print(experiment);
        });
        return command;
    }
}
