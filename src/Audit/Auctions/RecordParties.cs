using System.Globalization;
using Gavel.Protocol;

namespace Gavel.Audit;

/// <summary>Names the orders in one record's notices, from the replies beside them. Most records are never asked about.</summary>
internal sealed class RecordParties(Names names)
{
    private readonly Dictionary<long, Party> _parties = [];
    private readonly HashSet<long> _customers = [];
    private readonly List<Party> _contras = [];
    private long _crossAuction;
    private bool _isRead;

    /// <summary>Call it before each record.</summary>
    public void Forget()
    {
        if (!_isRead)
            return;
        (_isRead, _crossAuction) = (false, 0);
        _parties.Clear();
        _customers.Clear();
        _contras.Clear();
    }

    public Party Of(long orderId, ReadOnlySpan<byte> events)
    {
        Read(events);
        return _parties.GetValueOrDefault(orderId)
            ?? new Party(orderId, names.Order(orderId) ?? orderId.ToString(CultureInfo.InvariantCulture), Firm: "");
    }

    /// <summary>Of an order that <see cref="Of"/> has named, and that traded.</summary>
    public bool IsCustomer(long orderId) => _customers.Contains(orderId);

    public List<Party> ContrasOf(long auctionId, ReadOnlySpan<byte> events)
    {
        Read(events);
        return auctionId == _crossAuction ? _contras : [];
    }

    private void Read(ReadOnlySpan<byte> events)
    {
        if (_isRead)
            return;
        _isRead = true;
        OrderExecuted? buy = null;
        foreach (var message in new MessageList(events))
        {
            switch (Schema.TemplateOf(message))
            {
                case Template.OrderAccepted when SbeReader.Read<OrderAccepted>(message) is var order:
                    Add(order.OrderId, order.ClOrdId, order.Efid);
                    break;
                case Template.OrderModified when SbeReader.Read<OrderModified>(message) is var order:
                    Add(order.OrderId, order.ClOrdId, order.Efid);
                    break;
                case Template.OrderExecuted when SbeReader.Read<OrderExecuted>(message) is var order:
                    Add(order.OrderId, order.ClOrdId, order.Efid);
                    if (buy is { } other && other.ExecId == order.ExecId)
                        NoteCapacities(other, order);
                    buy = order;
                    break;
                case Template.CrossAccepted:
                    ReadCross(new SbeReader(message));
                    break;
            }
        }
    }

    /// <summary>Each side's execution tells the other's capacity.</summary>
    private void NoteCapacities(in OrderExecuted one, in OrderExecuted other)
    {
        if (one.ContraCapacity == Capacity.Customer)
            _customers.Add(other.OrderId);
        if (other.ContraCapacity == Capacity.Customer)
            _customers.Add(one.OrderId);
    }

    private void ReadCross(SbeReader reply)
    {
        _crossAuction = reply.Read<CrossAccepted>().AuctionId;
        var count = reply.ReadGroup<CrossAccepted.OrdersEntry>();
        for (var i = 0; i < count; i++)
        {
            var order = reply.ReadEntry<CrossAccepted.OrdersEntry>();
            var party = Add(order.OrderId, order.ClOrdId, order.Efid);
            if (i > 0)
                _contras.Add(party);
        }
    }

    private Party Add(long orderId, in ClOrdId id, Efid efid) =>
        _parties[orderId] = new Party(orderId, names.Order(orderId) ?? names.Order(id), names.Firm(efid));
}
