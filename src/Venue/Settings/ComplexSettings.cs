using Gavel.Protocol;

namespace Gavel.Venue;

/// <summary>Who may respond to a COA or a SCOA.</summary>
internal enum Responders
{
    All,

    /// <summary>Appointed Market-Makers, and agents for orders at the top of the complex book.</summary>
    Appointed,
}

/// <summary>What Rules 5.33, 5.34(b), 5.38 and 5.40 leave the exchange to decide for each class.</summary>
internal sealed record ComplexSettings
{
    private const int DefaultLeggingMaxLegs = 4;
    private const int MostLegs = 16;

    private static readonly Price WidestBuffer = Price.Dollars(10_000);

    public TickTable NetTicks { get; init; } = TickTable.PennyAll;

    /// <summary>The most legs of an order that may trade with the simple books.</summary>
    public int LeggingMaxLegs { get; init; } = DefaultLeggingMaxLegs;

    /// <summary>Whether ratios beyond three to one are taken.</summary>
    public bool Nonconforming { get; init; } = true;

    public bool NonconformingMayLeg { get; init; }

    /// <summary>Whether the stop price of a C-AIM or C-SAM may equal a side of the SBBO that has no Priority Customer.</summary>
    public bool CrossMayJoinSbbo { get; init; }

    public Responders Responders { get; init; }
    public Capacities MayRest { get; init; } = CapacityFields.All;

    /// <summary>Whose orders a COA or a SCOA takes.</summary>
    public Capacities MayAuction { get; init; } = CapacityFields.All;

    public Price DebitCreditBuffer { get; init; }

    /// <summary>Whether the debit/credit check pairs legs across expiries.</summary>
    public bool CheckCalendars { get; init; } = true;

    /// <summary>From the opening of its last leg to that of an instrument.</summary>
    public int OpenDelayMs { get; init; }

    public Price NetTick => NetTicks.IncrementAt(Price.Zero);

    public static ComplexSettings Read(JsonFields fields)
    {
        var settings = new ComplexSettings
        {
            NetTicks = fields.NetTicks(),
            LeggingMaxLegs = fields.Int("leggingMaxLegs", 1, MostLegs, DefaultLeggingMaxLegs),
            Nonconforming = fields.Bool("nonconforming", byDefault: true),
            NonconformingMayLeg = fields.Bool("nonconformingMayLeg"),
            CrossMayJoinSbbo = fields.Bool("crossMayJoinSbbo"),
            Responders = fields.Choice("responders", Responders.All),
            MayRest = fields.Capacities("mayRest"),
            MayAuction = fields.Capacities("mayAuction"),
            DebitCreditBuffer = fields.Has("debitCreditBuffer") ? Buffer(fields, "debitCreditBuffer") : Price.Zero,
            CheckCalendars = fields.Bool("checkCalendars", byDefault: true),
            OpenDelayMs = fields.Int("openDelayMs", 0, ClassSettings.MaxWaitMs, 0),
        };
        fields.RefuseUnknownKeys();
        return settings;
    }

    private static Price Buffer(JsonFields fields, string key) =>
        fields.Price(key) is var buffer && buffer >= Price.Zero && buffer <= WidestBuffer && TickTable.PennyAll.Allows(buffer)
            ? buffer
            : throw fields.Expected(key, $"whole cents from 0 to {WidestBuffer}");
}
