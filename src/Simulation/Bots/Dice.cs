using Gavel.Client;

namespace Gavel.Simulation;

/// <summary>The simulated members' whims. They are not seeded: a run in real time could not be repeated anyway.</summary>
internal static class Dice
{
    private static readonly Capacity[] TradersCapacities =
        [Client.Capacity.Customer, Client.Capacity.Customer, Client.Capacity.Professional, Client.Capacity.Firm];

    public static bool Chance(double probability) => Random.Shared.NextDouble() < probability;

    public static double Between(double low, double high) => low + (Random.Shared.NextDouble() * (high - low));

    /// <summary>From one bound to the other, both included, and more often small than large.</summary>
    public static int Size(int smallest, int largest) =>
        Math.Clamp((int)Math.Exp(Between(Math.Log(smallest), Math.Log(largest + 1))), smallest, largest);

    public static Side Side() => Chance(0.5) ? Client.Side.Buy : Client.Side.Sell;

    /// <summary>Of a trader's order.</summary>
    public static Capacity Capacity() => Pick(TradersCapacities);

    public static T Pick<T>(IReadOnlyList<T> choices) => choices[Random.Shared.Next(choices.Count)];
}
