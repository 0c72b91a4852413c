using System.Globalization;

namespace Gavel.Matching.Tests.Model;

/// <summary>
/// For a longer search set <c>GAVEL_SEEDS</c> to the number of seeds, and <c>GAVEL_FIRST_SEED</c> to where they begin.
/// </summary>
internal static class Seeds
{
    public static IEnumerable<string> Each(string prefix, string words) => words.Split(' ').Select(word => $"{prefix} {word}");

    /// <summary>Plays each seed, and fails if the runs together do not reach every feature.</summary>
    public static void Search(int usualSeeds, IEnumerable<string> features, Func<int, IEnumerable<string>> play)
    {
        var seeds = Enumerable.Range(Setting("GAVEL_FIRST_SEED", 1), Setting("GAVEL_SEEDS", usualSeeds));
        var missed = features.Except(seeds.SelectMany(play)).ToList();
        Assert.True(missed.Count == 0 || seeds.Count() < usualSeeds, $"No run reached: {string.Join(", ", missed)}");
    }

    private static int Setting(string name, int otherwise) =>
        Environment.GetEnvironmentVariable(name) is { } text ? int.Parse(text, CultureInfo.InvariantCulture) : otherwise;
}
