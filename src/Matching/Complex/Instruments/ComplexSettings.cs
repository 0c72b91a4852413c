using Gavel.Protocol;

namespace Gavel.Matching;

/// <summary>How a class trades its complex and FLEX orders.</summary>
internal sealed class ComplexSettings(DefineClass settings)
{
    private const int DefaultLeggingMaxLegs = 4;

    public TickTable NetTicks => settings.NetTicks == TickTable.Nickel ? TickTable.Nickel : TickTable.PennyAll;
    public int LeggingMaxLegs => settings.LeggingMaxLegs > 0 ? settings.LeggingMaxLegs : DefaultLeggingMaxLegs;
    public bool TakesNonconforming => settings.RefusesNonconforming == Flag.No;
    public bool NonconformingMayLeg => settings.NonconformingMayLeg == Flag.Yes;
    public bool StopMayJoinSbbo => settings.StopMayJoinSbbo == Flag.Yes;
    public bool RestrictsResponders => settings.RestrictsResponders == Flag.Yes;
    public Price DebitCreditBuffer => settings.DebitCreditBuffer;
    public bool PairsCalendars => settings.SkipsCalendars == Flag.No;
    public long OpenDelayNs => settings.ComplexOpenDelayMs * Limits.NsPerMs;
    public bool TakesFlexPercentage => settings.RefusesFlexPercentage == Flag.No;
    public bool FlexCrossMayBeCancelled => settings.FlexCrossIsFirm == Flag.No;

    public bool MayRest(Capacity capacity) => (settings.MayNotRest & AsSet(capacity)) == 0;

    public bool MayAuction(Capacity capacity) => (settings.MayNotAuction & AsSet(capacity)) == 0;

    private static Capacities AsSet(Capacity capacity) => capacity switch
    {
        Capacity.Customer => Capacities.Customer,
        Capacity.Professional => Capacities.Professional,
        Capacity.MarketMaker => Capacities.MarketMaker,
        Capacity.AwayMarketMaker => Capacities.AwayMarketMaker,
        Capacity.Firm => Capacities.Firm,
        Capacity.BrokerDealer => Capacities.BrokerDealer,
        Capacity.JointBackOffice => Capacities.JointBackOffice,
        _ => Capacities.Affiliate,
    };
}
