using Gavel.Protocol;

namespace Gavel.Gateway.Fix;

/// <summary>A port's live orders and unanswered requests. Each change is also written as an entry for its store.</summary>
internal sealed class Ledger(BinaryWriter entries)
{
    /// <summary>Beyond it the order that has been quiet longest is forgotten. A drop port never hears of cancels.</summary>
    public const int MaxOrders = 100_000;

    // Quietest first. An inverted order is never forgotten, since its replace would then go in at minus its price.
    private readonly LinkedList<Ticket> _orders = [];
    private readonly LinkedList<Ticket> _invertedOrders = [];
    private readonly Dictionary<long, LinkedListNode<Ticket>> _orderById = [];
    private readonly Dictionary<string, Ticket> _orderByName = [];
    private readonly Dictionary<(RequestKind, string), List<Request>> _requestsByKey = [];
    private readonly SortedDictionary<long, Request> _requests = [];

    // The tickets of the few requests that are inverted.
    private readonly HashSet<Ticket> _invertedRequests = [];

    /// <summary>Oldest first.</summary>
    public IReadOnlyCollection<Request> Requests => _requests.Values;

    public int OrderCount => _orderById.Count;

    public Ticket? FindOrder(long orderId) => _orderById.GetValueOrDefault(orderId)?.Value;

    public Ticket? FindOrder(string name) => _orderByName.GetValueOrDefault(name);

    /// <summary>The order of this name, or the request that will give an order this name, if it is inverted.</summary>
    public Ticket? FindInverted(string name) =>
        FindOrder(name) is { IsInverted: true } order ? order : _invertedRequests.FirstOrDefault(one => one.Name == name);

    /// <summary>An engine answers in order, so of several with one name it is the oldest.</summary>
    public Request? FindRequest(RequestKind kind, string name) =>
        _requestsByKey.GetValueOrDefault((kind, name))?.Find(request => request.IsSent);

    /// <summary>Keeps a new order, or a change to one. To change its name, forget it first.</summary>
    public void Keep(Ticket order)
    {
        Add(order);
        Write(order);
        if (_orders.Count > MaxOrders)
            Forget(_orders.First!.Value.OrderId);
    }

    public void Forget(long orderId)
    {
        if (!RemoveOrder(orderId))
            return;

        entries.Write((byte)Entry.OrderGone);
        entries.Write(orderId);
    }

    public void Keep(Request request)
    {
        Add(request);
        Write(request);
    }

    public void Forget(Request request)
    {
        if (!RemoveRequest(request.Number))
            return;

        entries.Write((byte)Entry.RequestGone);
        entries.Write(request.Number);
    }

    /// <summary>Writes entries that stand for all the earlier ones.</summary>
    public void WriteAll()
    {
        foreach (var order in _orders.Concat(_invertedOrders))
            Write(order);
        foreach (var request in Requests)
            Write(request);
    }

    /// <summary>Takes back an entry of an earlier run.</summary>
    public void Apply(Entry entry, BinaryReader reader)
    {
        if (entry == Entry.Order)
            Add(Ticket.Read(reader));
        else if (entry == Entry.OrderGone)
            RemoveOrder(reader.ReadInt64());
        else if (entry == Entry.Request)
            Add(Request.Read(reader));
        else
            RemoveRequest(reader.ReadInt64());
    }

    private void Write(Ticket order)
    {
        entries.Write((byte)Entry.Order);
        order.Write(entries);
    }

    private void Write(Request request)
    {
        entries.Write((byte)Entry.Request);
        request.Write(entries);
    }

    private void Add(Ticket order)
    {
        RemoveOrder(order.OrderId);
        _orderById[order.OrderId] = (order.IsInverted ? _invertedOrders : _orders).AddLast(order);
        _orderByName[order.Name] = order;
    }

    private bool RemoveOrder(long orderId)
    {
        if (!_orderById.Remove(orderId, out var node))
            return false;

        node.List!.Remove(node);
        if (FindOrder(node.Value.Name) == node.Value)
            _orderByName.Remove(node.Value.Name);
        return true;
    }

    private void Add(Request request)
    {
        RemoveRequest(request.Number);
        _requests.Add(request.Number, request);
        if (!_requestsByKey.TryGetValue(request.Key, out var namesakes))
            _requestsByKey[request.Key] = namesakes = [];

        var later = namesakes.FindLastIndex(other => other.Number < request.Number) + 1;
        namesakes.Insert(later, request);
        _invertedRequests.UnionWith(request.Tickets.Where(ticket => ticket.IsInverted));
    }

    private bool RemoveRequest(long number)
    {
        if (!_requests.Remove(number, out var request))
            return false;

        var namesakes = _requestsByKey[request.Key];
        namesakes.Remove(request);
        if (namesakes.Count == 0)
            _requestsByKey.Remove(request.Key);
        _invertedRequests.ExceptWith(request.Tickets);
        return true;
    }
}
