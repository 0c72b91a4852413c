using Gavel.Protocol;

namespace Gavel.Venue;

/// <summary>The keys that choose increments. Series and net prices each have their own choices.</summary>
internal static class TickFields
{
    private static readonly Dictionary<string, TickTable> SeriesTables =
        new[] { TickTable.PennyAll, TickTable.Penny, TickTable.Standard }.ToDictionary(Wording.NameOf);

    public static TickTable SeriesTicks(this JsonFields fields) =>
        fields.Has("ticks") ? fields.Choice("ticks", SeriesTables) : TickTable.PennyAll;

    public static TickTable NetTicks(this JsonFields fields) => !fields.Has("netTick") ? TickTable.PennyAll
        : fields.Number("netTick") switch
        {
            0.01m => TickTable.PennyAll,
            0.05m => TickTable.Nickel,
            _ => throw fields.Expected("netTick", "0.01 or 0.05"),
        };
}
