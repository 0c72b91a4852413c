using Gavel.Venue;

namespace Gavel.Simulation.Tests.Scenarios;

public class FuzzTests
{
    [Fact]
    public void A_damaged_scenario_runs_or_is_refused()
    {
        var examples = Directory.GetFiles(Repository.PathOf("examples/rules")).Order(StringComparer.Ordinal)
            .Select(File.ReadAllLines).Select(lines => string.Join('\n', lines.Where(line => line.StartsWith('{')))).ToList();

        Fuzz.Run(usualCases: 500, random =>
        {
            var scenario = random.Damage(examples[random.Next(examples.Count)]);
            var fault = Record.Exception(() => new Scenario(scenario, "test").Run(Stream.Null));
            Assert.True(fault is null or BadInputException, $"{fault}");
        });
    }
}
