using System.Text.Json;
using Gavel.Protocol;
using Gavel.Venue;

namespace Gavel.Simulation;

/// <summary>Getters for the keys that ops share. A value that breaks a trading rule passes, for the matcher to reject.</summary>
internal static class ScenarioFields
{
    private static readonly Dictionary<string, Capacity> Capacities =
        Enum.GetValues<Capacity>().ToDictionary(capacity => $"{(char)capacity}");

    private static readonly Dictionary<string, TimeInForce> TimesInForce = new()
    {
        ["day"] = TimeInForce.Day,
        ["ioc"] = TimeInForce.ImmediateOrCancel,
        ["fok"] = TimeInForce.FillOrKill,
        ["gtc"] = TimeInForce.GoodTillCancelled,
        ["gtd"] = TimeInForce.GoodTillDate,
        ["open"] = TimeInForce.AtTheOpen,
        ["close"] = TimeInForce.AtTheClose,
    };

    public static Capacity Cap(this JsonFields line, Capacity byDefault) =>
        line.Has("cap") ? line.Choice("cap", Capacities) : byDefault;

    public static string Name(this JsonFields line, string key) =>
        line.Text(key) is { Length: > 0 } name ? name : throw line.Expected(key, "a name");

    public static TimeInForce Tif(this JsonFields line) => line.Has("tif") ? line.Choice("tif", TimesInForce) : TimeInForce.Day;

    public static ushort CustomGroup(this JsonFields line) => (ushort)line.Int("customGroup", 1, ushort.MaxValue, 0);

    public static int Qty(this JsonFields line, string key = "qty")
    {
        var quantity = line.Number(key);
        return decimal.IsInteger(quantity) ? int.CreateSaturating(quantity) : throw line.Expected(key, "a whole number");
    }

    public static int? OptionalQty(this JsonFields line, string key) =>
        line.KindOf(key) is JsonValueKind.Undefined or JsonValueKind.Null ? null : line.Qty(key);

    public static Price? OptionalPrice(this JsonFields line, string key) =>
        line.KindOf(key) is JsonValueKind.Undefined or JsonValueKind.Null ? null : line.Price(key);

    public static Flag Flag(this JsonFields line, string key) => line.Bool(key) ? Protocol.Flag.Yes : Protocol.Flag.No;

    /// <summary>Whether a key asks for anything. False and null do not.</summary>
    public static bool Asks(this JsonFields line, string key) =>
        line.KindOf(key) is not (JsonValueKind.Undefined or JsonValueKind.Null or JsonValueKind.False);

    /// <summary>Refuses keys that mean nothing on this line, as ignoring them would mislead.</summary>
    public static void Refuse(this JsonFields line, string why, params ReadOnlySpan<string> keys)
    {
        foreach (var key in keys)
        {
            if (line.Asks(key))
                throw line.Error(key, why);
        }
    }
}
