using Gavel.Protocol;

namespace Gavel.Engine.Tests;

/// <summary>Encoded requests. The orders are in series 1.</summary>
internal static class Requests
{
    public static byte[] Buy(string id, int quantity, decimal price, ushort port = 1) =>
        Order(id, Side.Buy, quantity, price, port);

    public static byte[] Sell(string id, int quantity, decimal price, ushort port = 1) =>
        Order(id, Side.Sell, quantity, price, port);

    /// <summary>Offers the whole of <see cref="Cross"/>'s quantity.</summary>
    public static byte[] Respond(string id, long auctionId, decimal price, ushort port = 2) =>
        Order(id, Side.Sell, quantity: 10, price, port, auctionId);

    public static byte[] Cancel(string id, ushort port = 1) =>
        Encode(new CancelOrder { Port = port, ClOrdId = ClOrdId.From(id), Efid = FirmOf(port) });

    /// <summary>On port 1, a customer's order "agency" to buy 10, which "contra" stops at 1.10.</summary>
    public static byte[] Cross(int contras = 1)
    {
        var writer = new SbeWriter(new byte[64 * 1024]);
        writer.Write(new NewCross
        {
            Port = 1,
            Side = Side.Buy,
            Capacity = Capacity.Customer,
            ClOrdId = ClOrdId.From("agency"),
            CrossId = ClOrdId.From("cross"),
            Efid = FirmOf(1),
            Series = 1,
            Quantity = 10,
            Price = Price.Dollars(1.10m),
        });
        writer.WriteEntries<NewCross.ContrasEntry>(contras)
            .Fill(new() { ClOrdId = ClOrdId.From("contra"), Efid = FirmOf(1), Quantity = 10, Capacity = Capacity.Firm });
        writer.WriteGroup<NewCross.LegPricesEntry>(0);
        return writer.Written.ToArray();
    }

    /// <summary>Bids 1.00 for 10 in each series.</summary>
    public static byte[] Quote(IReadOnlyList<int> series, ushort port = 1)
    {
        var writer = new SbeWriter(new byte[InboundRing.MaxMessageLength]);
        writer.Write(new QuoteUpdate { Port = port, Id = ClOrdId.From("quote"), Efid = FirmOf(port), PostOnly = Flag.Yes });
        var entries = writer.WriteEntries<QuoteUpdate.EntriesEntry>(series.Count);
        for (var i = 0; i < entries.Length; i++)
            entries[i] = new() { Series = series[i], Side = Side.Buy, Price = Price.Cents(100), Quantity = 10 };
        return writer.Written.ToArray();
    }

    public static byte[] CancelAll(MassCancelKind kind, ushort port = 1, Flag quiet = Flag.No)
    {
        var writer = new SbeWriter(new byte[256]);
        writer.Write(new MassCancel { Port = port, Kind = kind, Id = ClOrdId.From("all"), Firm = FirmOf(port), Quiet = quiet });
        writer.WriteEntries<MassCancel.CustomGroupsEntry>(0);
        return writer.Written.ToArray();
    }

    /// <summary>On port 1, an instrument that buys one of each series.</summary>
    public static byte[] Define(params IReadOnlyList<int> series)
    {
        var writer = new SbeWriter(new byte[InboundRing.MaxMessageLength]);
        writer.Write(new DefineInstrument { Port = 1, ClOrdId = ClOrdId.From("define"), Efid = FirmOf(1) });
        var legs = writer.WriteEntries<DefineInstrument.LegsEntry>(series.Count);
        for (var i = 0; i < legs.Length; i++)
            legs[i] = new() { Series = series[i], Ratio = 1 };
        return writer.Written.ToArray();
    }

    public static byte[] In(this byte[] order, int series) => Encode(SbeReader.Read<NewOrder>(order) with { Series = series });

    public static byte[] Encode<T>(in T message) where T : unmanaged, ISbeMessage
    {
        var writer = new SbeWriter(new byte[256]);
        writer.Write(message);
        return writer.Written.ToArray();
    }

    public static Efid FirmOf(ushort port) => Efid.From($"FRM{port}");

    private static byte[] Order(string id, Side side, int quantity, decimal price, ushort port, long auctionId = 0) =>
        Encode(new NewOrder
        {
            Port = port,
            Side = side,
            Capacity = Capacity.MarketMaker,
            ClOrdId = ClOrdId.From(id),
            Efid = FirmOf(port),
            Series = 1,
            Price = Price.Dollars(price),
            AuctionId = auctionId,
            Quantity = quantity,
        });
}
