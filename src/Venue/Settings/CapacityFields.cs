using System.Text.Json;
using Gavel.Protocol;

namespace Gavel.Venue;

/// <summary>A set of capacities as settings spell it: <c>"all"</c>, or a list of BOE's letters.</summary>
internal static class CapacityFields
{
    public const string Every = "all";

    private static readonly OrderedDictionary<string, Capacities> Letters = new()
    {
        ["C"] = Protocol.Capacities.Customer,
        ["U"] = Protocol.Capacities.Professional,
        ["M"] = Protocol.Capacities.MarketMaker,
        ["N"] = Protocol.Capacities.AwayMarketMaker,
        ["F"] = Protocol.Capacities.Firm,
        ["B"] = Protocol.Capacities.BrokerDealer,
        ["J"] = Protocol.Capacities.JointBackOffice,
        ["L"] = Protocol.Capacities.Affiliate,
    };

    public static Capacities All { get; } = Letters.Values.Aggregate((some, one) => some | one);

    public static IEnumerable<string> LettersOf(Capacities set) => Letters.Keys.Where(letter => set.HasFlag(Letters[letter]));

    public static Capacities Capacities(this JsonFields fields, string key)
    {
        var form = $"\"{Every}\" or a list of some of {string.Join(", ", Letters.Keys)}";
        if (fields.KindOf(key) == JsonValueKind.Array)
            return fields.Choices(key, Letters, form).Aggregate(default(Capacities), (some, one) => some | one);
        if (fields.Has(key))
            fields.Keyword(key, [Every], form);
        return All;
    }
}
