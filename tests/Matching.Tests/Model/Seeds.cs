namespace Gavel.Matching.Tests.Model;

/// <summary>
/// For a longer search set <c>GAVEL_SEEDS</c> to the number of seeds, and <c>GAVEL_FIRST_SEED</c> to where they begin.
/// </summary>
internal static class Seeds
{
    private const int MostSeeds = 60;

    public static IEnumerable<string> Each(string prefix, string words) => words.Split(' ').Select(word => $"{prefix} {word}");

    /// <summary>
    /// Plays the usual seeds, which were picked to reach every feature soonest. If a change has made them miss one, it goes on
    /// through others, and fails if those do too.
    /// </summary>
    public static void Search(int[] usualSeeds, IEnumerable<string> features, Func<int, IEnumerable<string>> play)
    {
        if (Fuzz.Setting("GAVEL_SEEDS", 0) is > 0 and var count)
        {
            foreach (var seed in Enumerable.Range(Fuzz.Setting("GAVEL_FIRST_SEED", 1), count))
                _ = play(seed).Count();
            return;
        }

        var missed = features.Except(usualSeeds.SelectMany(play)).ToHashSet();
        foreach (var seed in Enumerable.Range(1, MostSeeds).Except(usualSeeds).TakeWhile(_ => missed.Count > 0))
            missed.ExceptWith(play(seed));
        Assert.True(missed.Count == 0, $"No run reached: {string.Join(", ", missed)}");
    }
}
