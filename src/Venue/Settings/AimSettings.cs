using Gavel.Protocol;

namespace Gavel.Venue;

/// <summary>What Rule 5.37 leaves the exchange to decide for each class.</summary>
internal sealed record AimSettings
{
    public TickTable Ticks { get; init; } = TickTable.PennyAll;

    /// <summary>Zero is no limit.</summary>
    public int MaxQuantity { get; init; }

    /// <summary>Whether the auction feed gives the stop price.</summary>
    public bool ShowPrice { get; init; }

    /// <summary>Whether users that were displayed at the Initial NBBO rank ahead of the others.</summary>
    public bool PriorityOrders { get; init; }

    /// <summary>Whether an auction of under 50 contracts may start while another runs in its series.</summary>
    public bool SmallOverlap { get; init; }

    public static AimSettings Read(JsonFields fields)
    {
        var settings = new AimSettings
        {
            Ticks = fields.SeriesTicks(),
            MaxQuantity = fields.Int("maxQuantity", 0, 999_999, 0),
            ShowPrice = fields.Bool("showPrice"),
            PriorityOrders = fields.Bool("priorityOrders"),
            SmallOverlap = fields.Bool("smallOverlap"),
        };
        fields.RefuseUnknownKeys();
        return settings;
    }
}
