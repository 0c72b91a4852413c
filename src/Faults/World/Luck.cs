using Gavel.Transport;

namespace Gavel.Faults;

/// <summary>Every choice that a run makes, from its seed.</summary>
internal sealed class Luck(int seed)
{
    private readonly Random _random = new(seed);

    public bool Chance(double probability) => _random.NextDouble() < probability;

    /// <summary>Both bounds are included.</summary>
    public int Between(int low, int high) => _random.Next(low, high + 1);

    /// <summary>As likely in each order of magnitude as in the next.</summary>
    public long Scale(double low, double high) => (long)(low * Math.Pow(high / low, _random.NextDouble()));

    /// <inheritdoc cref="Scale"/>
    public long Ns(double lowMs, double highMs) => Scale(lowMs * Nanos.PerMillisecond, highMs * Nanos.PerMillisecond);

    public int Id() => _random.Next(1, int.MaxValue);

    public T Of<T>(params IReadOnlyList<T> choices) => choices[_random.Next(choices.Count)];
}
