using Gavel.Protocol;
using Gavel.Protocol.Boe;
using Gavel.Protocol.Fix;
using QuickFix;

namespace Gavel.Gateway.Fix;

/// <summary>The part of <see cref="BoeForms"/> for crosses. FIX has two sides with allocations where BOE has one list.</summary>
internal static class CrossForms
{
    /// <summary>The Agency Order's side comes first: the one that CrossPrioritization names, or else the first.</summary>
    public static IEnumerable<FieldMap> SidesOf(Message cross) =>
        cross.EntriesOf(Tag.NoSides).OrderBy(side => side.Find(Tag.Side) != cross.Find(Tag.CrossPrioritization));

    public static BoeNewOrderCross Terms(Message cross, SeriesName series)
    {
        if (cross.Group(Tag.NoSides).Length != 2)
            throw new RequestFaultException(Tag.NoSides, "must be 2");
        if (cross.Find(Tag.OrdType) is not (null or "2"))
            throw new RequestFaultException(Tag.OrdType, "of a cross must be 2");
        if (cross.Has(Tag.DrillThruProtection))
            throw new RequestFaultException(Tag.DrillThruProtection, "is not supported in a cross");

        cross.Require(Tag.Price);
        var agency = SidesOf(cross).First();
        return new()
        {
            CrossID = cross.Text<ClOrdId>(Tag.CrossID),
            CrossType = cross.Has(Tag.CrossType) ? (BoeCrossType)cross.Letter(Tag.CrossType) : BoeCrossType.Aim,
            CrossPrioritization =
                (BoeSide)(cross.Has(Tag.CrossPrioritization) ? cross.Letter(Tag.CrossPrioritization) : agency.Letter(Tag.Side)),
            Symbol = series.Symbol,
            MaturityDate = series.Expiry,
            StrikePrice = series.Strike,
            PutOrCall = series.PutOrCall,
            Price = cross.Price(Tag.Price),
            OrderQty = cross.Whole(Tag.OrderQty),
            ExecInst = (BoeExecInst)cross.Letter(Tag.ExecInst),
            AutoMatch = (BoeAutoMatch)cross.Letter(Tag.AutoMatch),
            AutoMatchPrice = cross.Price(Tag.AutoMatchPrice),
            LastPriority = cross.Letter(Tag.LastPriority),
            AttributedQuote = HolderOf(Tag.AttributedQuote).Letter(Tag.AttributedQuote),
            TargetPartyID = HolderOf(Tag.TargetPartyID).Text<Text4>(Tag.TargetPartyID),
            PreventMatch = HolderOf(Tag.PreventMatch).Text<Text3>(Tag.PreventMatch),
        };

        FieldMap HolderOf(Tag tag) => SidesOf(cross).FirstOrDefault(side => side.Has(tag)) ?? cross;
    }

    public static BoeCrossAllocation[] Allocations(Message cross) =>
    [
        .. SidesOf(cross).SelectMany(side => side.Group(Tag.NoAllocs), (side, allocation) => new BoeCrossAllocation
        {
            Side = (BoeSide)side.Letter(Tag.Side),
            AllocQty = allocation.Whole(Tag.AllocQty),
            ClOrdID = allocation.Text<ClOrdId>(Tag.ClOrdID),
            Capacity = BoeForms.CapacityOf(allocation),
            OpenClose = (BoeOpenClose)allocation.Letter(Tag.OpenClose),
            GiveUpFirmID = allocation.Has(Tag.GiveUpFirmID) ? allocation.Text<Efid>(Tag.GiveUpFirmID) : BoeForms.EfidOf(cross),
        }),
    ];
}
