using Gavel.Protocol;
using Gavel.Transport;
using Gavel.Venue;

namespace Gavel.OrderHandler;

/// <summary>What a port's settings allow it to send, and what they fill in for it.</summary>
internal sealed class PortRules(PortSettings settings)
{
    private const long DayNs = 24 * 60 * 60 * Nanos.PerSecond;

    public ushort Id => settings.Id;

    public Efid Firm => settings.Firm;

    public PortRole Role => settings.Role;

    public int MaxOrderQuantity => settings.MaxOrderQuantity;

    public int MessagesPerSecond => RateLimitOf(settings);

    /// <summary>Zero is no limit.</summary>
    public int MaxInFlightPerUnit { get; } = settings.MaxInFlightPerUnit;

    public bool CancelsOnDisconnect =>
        Role == PortRole.Quote || (Role == PortRole.Order && settings.CancelOnDisconnect != CancelOnDisconnect.None);

    public bool KeepsGoodTillOnDisconnect => settings.CancelOnDisconnect == CancelOnDisconnect.Day;

    /// <summary>Only BOE has a message for it.</summary>
    public bool HearsOfPurges => settings.Protocol == PortProtocol.Boe;

    private bool EntersOrders => Role is PortRole.Order or PortRole.Quote;

    /// <summary>In messages a second. Zero is no limit.</summary>
    public static int RateLimitOf(PortSettings port) => port.Role == PortRole.Quote ? 0 : port.MessagesPerSecond;

    public Efid OrDefault(Efid efid) => efid.IsEmpty ? settings.Firm : efid;

    /// <summary>Whether the port may send this kind of request for this EFID.</summary>
    public Reason? Check(RequestKind kind, Efid efid)
    {
        var isTaken = kind switch
        {
            RequestKind.Cross => Role == PortRole.Order,
            RequestKind.Quote => Role == PortRole.Quote,
            _ => EntersOrders,
        };
        return isTaken ? CheckEfid(efid) : Reason.WrongPortRole;
    }

    public Reason? Check(in MassCancel cancel) => (cancel.Kind == MassCancelKind.Purge ? Role == PortRole.Purge : EntersOrders)
        ? CheckEfid(OrDefault(cancel.Efid))
        : Reason.WrongPortRole;

    public Reason? Check(in ResetRisk reset)
    {
        var isFirmWide = (reset.Levels & (ResetLevels.Efid | ResetLevels.EfidGroup)) != 0;
        return Check(RequestKind.RiskReset, reset.Efid)
            ?? (isFirmWide && !settings.MayResetFirmRisk ? Reason.ResetNotAllowed : null);
    }

    /// <summary>A quoting port takes only orders for the day. The gateway has no calendar, so a GTD's day is 24 hours.</summary>
    public Reason? CheckTimeInForce(in NewOrder order, long nowNs)
    {
        var isForTheDay = order.TimeInForce == TimeInForce.Day
            || (order.TimeInForce == TimeInForce.GoodTillDate && order.ExpireNs <= nowNs + DayNs);
        return Role == PortRole.Quote && !isForTheDay && order.AuctionId == 0 ? Reason.NotDayOrder : null;
    }

    /// <summary>A quoting port may respond to a FLEX auction, but not start one.</summary>
    public Reason? CheckFlexOrder() => Role == PortRole.Order ? null : Reason.WrongPortRole;

    public void FillIn(ref NewOrder order)
    {
        (order.Port, order.Efid, order.MaxContracts) = (Id, OrDefault(order.Efid), MaxOrderQuantity);
        if (order.Mtp.Mode == MtpMode.None)
            order.Mtp = DefaultMtp(isAllowed: order.AuctionId == 0);
        if (Role == PortRole.Quote)
            order.Instructions |= Instructions.QuotingPort;
    }

    public void FillIn(ref NewFlexOrder order)
    {
        (order.Port, order.Efid, order.MaxContracts) = (Id, OrDefault(order.Efid), MaxOrderQuantity);
        if (order.Mtp.Mode == MtpMode.None)
            order.Mtp = DefaultMtp(isAllowed: settings.DefaultMtp.Mode == MtpMode.CancelOldest);
    }

    public void FillIn(ref NewCross cross)
    {
        (cross.Port, cross.Efid, cross.MaxContracts) = (Id, OrDefault(cross.Efid), MaxOrderQuantity);
        if (cross.Mtp.Mode == MtpMode.None)
            cross.Mtp = DefaultMtp(isAllowed: settings.DefaultMtp.Mode == MtpMode.CancelOldest);
    }

    public void FillIn(ref QuoteUpdate update)
    {
        (update.Port, update.Efid) = (Id, OrDefault(update.Efid));
        update.Mtp = DefaultMtp(isAllowed: settings.DefaultMtp.Mode is MtpMode.CancelOldest or MtpMode.CancelBoth);
    }

    /// <summary>Where the default's mode is not allowed, the one that always is takes its place: cancel newest.</summary>
    private Mtp DefaultMtp(bool isAllowed) => isAllowed || settings.DefaultMtp.Mode == MtpMode.None
        ? settings.DefaultMtp
        : settings.DefaultMtp with { Mode = MtpMode.CancelNewest };

    private Reason? CheckEfid(Efid efid) =>
        efid == settings.Firm || settings.OtherEfids.Contains(efid) ? null : Reason.ForeignEfid;
}
