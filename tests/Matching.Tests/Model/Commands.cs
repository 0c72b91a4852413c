namespace Gavel.Matching.Tests.Model;

/// <summary>The commands that the simple and the complex runs build alike.</summary>
internal static class Commands
{
    public static Message Cancel(NewOrder order) =>
        Message.Of(new CancelOrder { Port = order.Port, Efid = order.Efid, ClOrdId = order.ClOrdId });

    /// <summary>It names the order, and has none of the new terms.</summary>
    public static ModifyOrder Modify(NewOrder order) =>
        new() { Port = order.Port, Efid = order.Efid, OrigClOrdId = order.ClOrdId };

    /// <summary>A cross with this Agency Order.</summary>
    public static NewCross Cross(NewOrder agency) => new()
    {
        Port = agency.Port,
        Efid = agency.Efid,
        ClOrdId = agency.ClOrdId,
        Series = agency.Series,
        Side = agency.Side,
        Capacity = agency.Capacity,
        Quantity = agency.Quantity,
        Price = agency.Price,
    };

    public static Message Firm(
        DefineFirm firm, DefineFirm.EfidsEntry[] members, DefineFirm.AppointmentsEntry[] appointments,
        DefineFirm.LimitsEntry[] limits)
    {
        var writer = new SbeWriter(new byte[1024]);
        writer.Write(firm);
        members.CopyTo(writer.WriteEntries<DefineFirm.EfidsEntry>(members.Length));
        appointments.CopyTo(writer.WriteEntries<DefineFirm.AppointmentsEntry>(appointments.Length));
        limits.CopyTo(writer.WriteEntries<DefineFirm.LimitsEntry>(limits.Length));
        return new(firm, [.. members, .. appointments, .. limits], writer.Written.ToArray());
    }
}
