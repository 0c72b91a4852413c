namespace Gavel.Matching.Tests.Model;

internal static class Draws
{
    public static bool Chance(this Random random, int percent) => random.Next(100) < percent;

    public static Flag Flag(this Random random, int percent) => random.Chance(percent) ? Protocol.Flag.Yes : Protocol.Flag.No;

    public static T OneOf<T>(this Random random, params IReadOnlyList<T> items) => items[random.Next(items.Count)];

    public static T Any<T>(this Random random) where T : struct, Enum => random.OneOf(Enum.GetValues<T>());

    public static Capacity AnyCapacity(this Random random) =>
        random.OneOf(Capacity.Customer, Capacity.MarketMaker, Capacity.Firm, random.Any<Capacity>());

    /// <summary>The same, a little less, or the other.</summary>
    public static int NewQuantity(this Random random, int quantity, Func<int> other) =>
        random.OneOf(quantity, Math.Max(0, quantity - random.Next(1, 5)), other());

    /// <summary>Each kind of command as many times as its weight, to be drawn from.</summary>
    public static List<Func<Message>> Urn(params (int Weight, Func<Message> Draw)[] kinds) =>
        [.. kinds.SelectMany(kind => Enumerable.Repeat(kind.Draw, kind.Weight))];

    public static DefineFirm.LimitsEntry Limit(this Random random, Efid[] efids, Symbol[] symbols, int scale = 1)
    {
        var (scope, kind) = (random.Any<RiskScope>(), random.Any<RiskKind>());
        var unit = kind switch
        {
            RiskKind.Volume => 20,
            RiskKind.Notional => 5_000,
            RiskKind.Count => 3,
            RiskKind.Percentage => 150,
            _ => 1,
        };
        return new()
        {
            Scope = scope,
            Kind = kind,
            Limit = scale * unit * random.Next(1, 4),
            WindowMs = random.OneOf(0, 100, 1_000),
            Efid = scope != RiskScope.EfidGroup && random.Chance(30) ? random.OneOf(efids) : default,
            EfidGroup = (ushort)(scope == RiskScope.EfidGroup ? 1 : 0),
            ClassSymbol = scope == RiskScope.Class && random.Chance(30) ? random.OneOf(symbols) : default,
            ExcludeAuctions = random.Flag(30),
        };
    }
}

/// <summary>How much one run uses each feature: not at all, as usual, or twice as much. It is drawn when first asked.</summary>
internal sealed class Appetites(Random random)
{
    private readonly Dictionary<string, int> _known = [];

    public int For(string feature, int usual) =>
        _known.TryGetValue(feature, out var known) ? known : _known[feature] = usual * random.OneOf(0, 1, 1, 1, 2);
}
