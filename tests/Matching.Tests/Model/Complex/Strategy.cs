namespace Gavel.Matching.Tests.Model;

/// <param name="Listing">Of a FLEX leg, only the id.</param>
internal sealed record StrategyLeg(ListSeries Listing, int Ratio)
{
    public int Series => Listing.Series;

    /// <summary>What an order on this side of the instrument does in the leg.</summary>
    public Side SideFor(Side side) => Ratio > 0 ? side : side.Other();
}

/// <summary>A complex instrument, as a member knows it from its listing and its class's settings.</summary>
internal sealed record Strategy(int Id, DefineClass Class, List<StrategyLeg> Legs)
{
    public bool IsFlex => SeriesIds.IsFlex(Id);

    /// <summary>The runs draw no index combo that is beyond three to one.</summary>
    public bool IsConforming => Legs.Max(leg => Math.Abs(leg.Ratio)) <= 3 * Legs.Min(leg => Math.Abs(leg.Ratio));

    public bool SpansRoots => Legs.Any(leg => leg.Listing.Root != Legs[0].Listing.Root);

    public decimal Tick => Class.NetTicks == TickTable.Nickel && !IsFlex && !IsBoxOrRoll ? 0.05m : 0.01m;

    /// <summary>A synthetic long against a synthetic short, at one strike or in one expiry.</summary>
    private bool IsBoxOrRoll =>
        Legs is [var first, var second, _, _] && Legs.All(leg => Math.Abs(leg.Ratio) == 1) && first.Ratio == -second.Ratio
        && (first.Listing.Strike == second.Listing.Strike) != (first.Listing.Expiry == second.Listing.Expiry)
        && Legs.Take(2).Zip(Legs.Skip(2)).All(pair => AreCombo(pair.First, pair.Second));

    /// <summary>The nearest tick that is no better for this side.</summary>
    public decimal Round(Side side, decimal price) =>
        Tick * (side == Side.Buy ? Math.Floor(price / Tick) : Math.Ceiling(price / Tick));

    /// <summary>Rule 5.33(g), as far as it depends on the order and not on the market.</summary>
    public bool MayLeg(Ticket order)
    {
        var isOneWay = Legs.All(leg => leg.Ratio > 0);
        var isExempt = Legs.Count == 2
            && (Legs[0].Listing.PutOrCall != Legs[1].Listing.PutOrCall || (order.IsCustomer && order.Has(Instructions.Expose)));
        return !IsFlex && !SpansRoots && (!isOneWay || isExempt)
            && Legs.Count <= (Class.LeggingMaxLegs == 0 ? 4 : Class.LeggingMaxLegs)
            && (IsConforming || Class.NonconformingMayLeg == Flag.Yes)
            && !order.Has(Instructions.PostOnly | Instructions.AllOrNone | Instructions.ComplexOnly);
    }

    private static bool AreCombo(StrategyLeg call, StrategyLeg put) =>
        call.Ratio == -put.Ratio && (call.Listing.PutOrCall, put.Listing.PutOrCall) == (PutOrCall.Call, PutOrCall.Put)
        && (call.Listing.Strike, call.Listing.Expiry) == (put.Listing.Strike, put.Listing.Expiry);
}
