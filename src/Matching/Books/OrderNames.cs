using Gavel.Protocol;

namespace Gavel.Matching;

/// <summary>What <see cref="LiveOrders"/> looks for.</summary>
internal interface IName
{
    bool Names(Order order);
}

internal readonly ref struct OrderName(ushort port, ref readonly ClOrdId id) : IName
{
    private readonly ref readonly ClOrdId _id = ref id;

    public bool Names(Order order) => order.Port == port && order.ClOrdId == _id;
}

/// <summary>A port has one quote for each EFID, series and side.</summary>
internal readonly record struct QuoteName(ushort Port, Side Side, Efid Efid, int Series) : IName
{
    public bool Names(Order order) => order.Series == Series && order.Side == Side && order.Port == Port && order.Efid == Efid;
}
