using Gavel.Protocol;

namespace Gavel.Matching;

/// <summary>
/// Rule 5.33: several series that trade together, at a net price that may be zero or negative. It is a series in its own right,
/// and its two sides are the complex order book (COB).
/// </summary>
internal sealed partial class ComplexInstrument : Series
{
    private bool _isBoxOrRoll;

    // Where it stands in each leg's list of followers, so that it leaves them at no cost.
    private readonly int[] _places;

    /// <param name="legs">In canonical order.</param>
    public ComplexInstrument(int id, Leg[] legs, Slab<OrderQueue.Fields> slab)
        : base(new() { Series = id, Expiry = legs.Min(leg => leg.Series.Listing.Expiry) }, legs[0].Series.Class, slab)
    {
        Legs = legs;
        SmallestLeg = legs.Min(leg => leg.Size);
        LargestLeg = legs.Max(leg => leg.Size);
        IsConforming = Strategy.IsConforming(legs);
        SpansGroups = legs.Any(leg => leg.Series.Listing.Root != legs[0].Series.Listing.Root);
        _isBoxOrRoll = Strategy.IsBoxOrRoll(legs);
        _places = new int[legs.Length];
    }

    public Leg[] Legs { get; }
    public override int SmallestLeg { get; }
    public override int LargestLeg { get; }
    public bool IsConforming { get; private set; }

    /// <summary>Whether its legs are in different series groups of the class, as SPX and SPXW are.</summary>
    public bool SpansGroups { get; }

    public override bool IsInPercent => Legs[0].Series.IsInPercent;
    public override TickTable Ticks => _isBoxOrRoll || IsFlex ? TickTable.PennyAll : Class.Complex.NetTicks;

    /// <summary>When it is to open, once all its legs have.</summary>
    public long? OpensAtNs { get; set; }

    /// <summary>Whether an order that its underlying triggers has ever slept in it.</summary>
    public bool HadUnderlyingStops { get; set; }

    public bool LegsAreOpen => Array.TrueForAll(Legs, static leg => leg.Series.IsOpen);

    public override bool IsWaitedOn => !IsExpired && (!IsOpen || FirstAuction is not null || HasOrders);

    /// <summary>Whether it is looked at again whenever a leg changes.</summary>
    public bool FollowsLegs { get; private set; }

    private bool HasOrders => Bids.Best is not null || Offers.Best is not null || Bids.HasStops || Offers.HasStops;

    public override bool IsPrice(Price price) => price >= -Limits.HighestPrice && price <= Limits.HighestPrice;

    public void FollowLegs(Watch watch)
    {
        FollowsLegs = true;
        for (var i = 0; i < Legs.Length; i++)
        {
            var followers = Legs[i].Series.Followers ??= [];
            _places[i] = followers.Count;
            followers.Add((this, i));
            watch.Keep(Legs[i].Series);
        }
    }

    public void LeaveLegs()
    {
        FollowsLegs = false;
        for (var i = 0; i < Legs.Length; i++)
        {
            var followers = Legs[i].Series.Followers!;
            var (moved, leg) = followers[_places[i]] = followers[^1];
            moved._places[leg] = _places[i];
            followers.RemoveAt(followers.Count - 1);
        }
    }
}
