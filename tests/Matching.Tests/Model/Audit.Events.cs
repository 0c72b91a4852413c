namespace Gavel.Matching.Tests.Model;

// Follows each order through its events.
internal sealed partial class Audit
{
    // The answer to a quote update comes first, but an entry takes effect only when its turn comes.
    private readonly Dictionary<long, (QuoteUpdate.EntriesEntry Entry, QuoteResult Result)> _unseenQuotes = [];

    private void Follow(Message message)
    {
        switch (message.Body)
        {
            case OrderAccepted e:
                var terms = _command.Body is NewFlexOrder flex ? Ticket.TermsOf(flex) : (NewOrder)_command.Body;
                Position(Open(e.OrderId, new Ticket(terms)), isAsleep: _live[e.OrderId].IsStop);
                break;
            case CrossAccepted e:
                var orders = Ticket.OrdersOf((NewCross)_command.Body, _command.All<NewCross.ContrasEntry>());
                foreach (var (entry, order) in message.All<CrossAccepted.OrdersEntry>().Zip(orders))
                    Open(entry.OrderId, order).Terms = order.Terms with { AuctionId = e.AuctionId };
                if (e.AuctionId == 0)
                    orders.ForEach(order => order.Limit = e.Price.ToDollars());
                break;
            case QuotesAnswered:
                FollowQuotes(message.All<QuotesAnswered.EntriesEntry>());
                break;
            case OrderModified e:
                FollowModify(Find(e.OrderId, e.OrigClOrdId), e);
                break;
            case OrderRestated e:
                FollowRestatement(Find(e.OrderId, e.ClOrdId), e);
                break;
            case OrderCancelled e:
                Close(Find(e.OrderId, e.ClOrdId), e.Quantity, e.Reason);
                break;
            case OrderCancelledQuietly e:
                Close(Find(e.OrderId, e.ClOrdId), e.Quantity, e.Reason);
                break;
            case QuoteCancelled e:
                Close(Find(e.OrderId, e.Id), e.Quantity, e.Reason);
                break;
            default:
                FollowOther(message);
                break;
        }
    }

    private void FollowOther(Message message)
    {
        Require(message.Body is not (OrderExecuted or LegExecuted), "an execution follows its trade");
        switch (message.Body)
        {
            case StopTriggered e:
                Require(_live.GetValueOrDefault(e.OrderId)?.Place == Place.Asleep, "only a sleeping stop is triggered");
                if (_live[e.OrderId].IsComplex)
                    FollowComplexTrigger(_live[e.OrderId]);
                Position(_live[e.OrderId]);
                break;
            case AuctionStarted e:
                FollowStart(e, message.All<AuctionStarted.OrdersEntry>().ConvertAll(entry => _live[entry.OrderId]));
                break;
            case AuctionEnded e:
                FollowEnd(e);
                break;
            case Rejected e:
                Reached.Add($"{e.Reason}");
                break;
            case RiskTripped e:
                Reached.UnionWith([$"tripped {e.Scope}", $"tripped {e.Kind}"]);
                break;
            default:
                FollowMarket(message);
                break;
        }
    }

    private void FollowStart(AuctionStarted notice, List<Ticket> orders)
    {
        Require(
            notice.Quantity == orders.Sum(order => order.Leaves) && _running.TryAdd(notice.AuctionId, (notice, orders)),
            "an auction is for what is open");
        Require(orders.All(order => order.Place != Place.Exposed), "an order is in one auction at a time");
        if (notice.Type == AuctionType.Scoa)
        {
            Require(
                orders.DistinctBy(order => (order.Series, order.Side)).Count() == 1,
                "a bundle is on one side of one instrument");
            Reached.Add(orders.Count > 1 ? "bundle" : "lone stop");
            Reached.Add(orders[0].WasAuctioned ? "further round" : "first round");
        }

        foreach (var order in orders.Where(order => order.Place != Place.Cross))
            (order.Place, order.WasAuctioned) = (Place.Exposed, true);
        Started.Add(notice);
    }

    private void FollowEnd(AuctionEnded notice)
    {
        Require(_running.Remove(notice.AuctionId, out var auction), "an auction ends once");
        Require(_command.Body is not StartEngine || notice.Cause == AuctionEndCause.Cancelled, "a restart cancels auctions");
        foreach (var order in auction.Orders.Where(order => order.Place == Place.Exposed))
            Position(order);
        _arrivalsAreInDoubt |= notice.Cause == AuctionEndCause.Early;
        Reached.Add($"{notice.Type} {notice.Cause}");
    }

    private Ticket Open(long id, Ticket order)
    {
        Require(_everLive.Add(id), "order ids are unique");
        order.Id = id;
        return _live[id] = order;
    }

    private Ticket Find(long id, ClOrdId name)
    {
        if (_command.Body is QuoteUpdate update && update.Id == name && _unseenQuotes.ContainsKey(id))
            SetQuote(id);
        Require(_live.TryGetValue(id, out var order), "no event names an order before its acceptance or after its end");
        Require(order!.Terms.ClOrdId == name, "an event gives an order's present name");
        return order;
    }

    /// <summary>An order that is not restated rests at its own price.</summary>
    private void Position(Ticket order, bool isAsleep = false)
    {
        order.Place = isAsleep ? Place.Asleep
            : order.Terms.AuctionId != 0 ? Place.Response
            : order.IsAllOrNone ? Place.AllOrNone
            : Place.Book;
        order.RestsAt = order.Terms.Price.ToDollars();
        _arriving.Add(order);
        _placed.Add(order);
    }

    private void Close(Ticket order, int quantity, Reason reason)
    {
        Require(quantity == order.Leaves, "a cancel is for all that was open");
        order.Leaves = 0;
        _live.Remove(order.Id);
        Reach(order, $"{reason}");
    }

    private void FollowModify(Ticket order, OrderModified modified)
    {
        var modify = (ModifyOrder)_command.Body;
        var keepsPriority = order.KeepsPriority(modify);
        order.Leaves += modify.Quantity - order.Terms.Quantity;
        order.Terms = order.TermsAfter(modify);
        order.Limit = Ticket.LimitOf(order.Terms);
        order.WasReserve |= modify.MaxFloor > 0;
        Require(modified.Leaves == order.Leaves && order.Leaves > 0, "a modify adds its change to what is open");
        Reach(order, $"modified {order.Place}");
        if (!keepsPriority)
            Position(order, isAsleep: order.Place == Place.Asleep);
    }

    private void FollowRestatement(Ticket order, OrderRestated restated)
    {
        Reach(order, $"{restated.Why}");
        if (restated.Why == Restatement.Decremented)
        {
            Require(restated.Leaves > 0 && restated.Leaves < order.Leaves, "a decrement takes some and leaves some");
            (order.Leaves, order.Terms) = (restated.Leaves, order.Terms with { Quantity = restated.Quantity });
        }
        else if (restated.Why == Restatement.Repriced)
        {
            order.RestsAt = restated.WorkingPrice.ToDollars();
            _placed.Add(order);
            Reach(order, $"repriced by {_command.Body.GetType().Name}");
        }

        Require(restated.Leaves == order.Leaves, "a restatement conserves quantity");
        if (restated.Why == Restatement.Reloaded)
            Require(restated.WorkingPrice.ToDollars() == order.RestsAt, "a reload keeps its price");
    }

    private void FollowQuotes(List<QuotesAnswered.EntriesEntry> answers)
    {
        Require(answers.Count == _command.Entries.Count, "each entry has an answer");
        foreach (var (entry, answer) in _command.All<QuoteUpdate.EntriesEntry>().Zip(answers))
        {
            Reached.Add($"quote {answer.Result}");
            if (answer.Result is QuoteResult.New or QuoteResult.Replaced or QuoteResult.Reduced)
                _unseenQuotes.Add(answer.OrderId, (entry, answer.Result));
        }
    }

    private void SetUnseenQuotes() => _unseenQuotes.Keys.ToList().ForEach(SetQuote);

    private void SetQuote(long id)
    {
        var (update, (entry, result)) = ((QuoteUpdate)_command.Body, _unseenQuotes[id]);
        var fresh = new Ticket(Ticket.TermsOf(update, entry)) { IsQuote = true, Id = id };
        _unseenQuotes.Remove(id);
        Require(_live.TryGetValue(id, out var quote) == (result != QuoteResult.New), "only a live quote is replaced or reduced");
        if (result != QuoteResult.Reduced)
        {
            _placed.Remove(quote!);
            Position(quote is null ? Open(id, fresh) : _live[id] = fresh);
            return;
        }

        var leaves = update.Reduce == Flag.Yes ? quote!.Leaves - entry.Quantity : entry.Quantity;
        Require(leaves > 0 && leaves < quote!.Leaves, "a reduced quote is smaller");
        (quote!.Leaves, quote.Terms) = (leaves, quote.Terms with { ClOrdId = update.Id, Quantity = leaves });
    }
}
