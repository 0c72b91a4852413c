using Gavel.OrderHandler;
using Gavel.Protocol.Fix;
using QuickFix;

namespace Gavel.Gateway.Fix;

/// <summary>Takes from a request the tags that its reports repeat. Nothing else of it is ever stored.</summary>
internal static class Tickets
{
    public const int MaxValueLength = 64;

    private static readonly HashSet<Tag> Repeated =
    [
        Tag.ClOrdID, Tag.OrigClOrdID, Tag.OnBehalfOfCompID, Tag.OnBehalfOfSubID,
        Tag.Symbol, Tag.SecurityType, Tag.MaturityMonthYear, Tag.MaturityDay, Tag.MaturityDate, Tag.PutOrCall, Tag.CFICode,
        Tag.StrikePrice, Tag.PriceType,
        Tag.Side, Tag.OrderQty, Tag.OrdType, Tag.Price, Tag.StopPx, Tag.StopPxType, Tag.TimeInForce, Tag.ExpireTime, Tag.Capacity,
        Tag.OpenClose, Tag.ExecInst, Tag.MinQty, Tag.MaxFloor, Tag.DisplayRange, Tag.TargetPartyID, Tag.SessionEligibility,
        Tag.Account, Tag.CMTANumber, Tag.ClearingAccount, Tag.ClearingOptionalData, Tag.RoutingFirmID,
        Tag.AuctionID, Tag.CrossID, Tag.CrossType, Tag.CrossPrioritization,
        Tag.MassCancelID, Tag.MassCancelInst, Tag.RiskReset,
    ];

    /// <summary>At least one, however faulty the request.</summary>
    public static Ticket[] Of(Message request)
    {
        Ticket[] allocations =
        [
            .. CrossForms.SidesOf(request)
                .SelectMany(side => side.EntriesOf(Tag.NoAllocs), (side, allocation) => OfAllocation(request, side, allocation))
                .Take(1 + OrderPort.MaxContras),
        ];
        return allocations.Length > 0 ? allocations : [From(request.Header, request)];
    }

    private static Ticket OfAllocation(Message cross, FieldMap side, FieldMap allocation)
    {
        var ticket = From(cross.Header, cross, side, allocation);
        Copy(ticket, Tag.OrderQty, allocation.Find(Tag.AllocQty));
        return ticket;
    }

    private static Ticket From(params ReadOnlySpan<FieldMap> maps)
    {
        var ticket = new Ticket();
        foreach (var map in maps)
        {
            foreach (var (tag, field) in map)
            {
                if (Repeated.Contains((Tag)tag))
                    Copy(ticket, (Tag)tag, field.ToString());
            }
        }

        return ticket;
    }

    // A malformed value is not sent back: the member's engine would refuse the very message that rejects it.
    private static void Copy(Ticket ticket, Tag tag, string? value)
    {
        if (value is { Length: > 0 } && Dialect.Allows(tag, value = value[..Math.Min(value.Length, MaxValueLength)]))
            ticket.Tags[tag] = value;
    }
}
