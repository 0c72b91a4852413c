namespace Gavel.Matching.Tests.Model;

// Orders, cancels, modifies and quotes, as they come in.
internal sealed partial class Reference
{
    private void Enter(Ticket order)
    {
        if (Rejects(If(!_markets.ContainsKey(order.Series), Reason.UnknownSeries)))
            return;
        var isResponse = order.Terms.AuctionId != 0;
        var fault = First(
            If(!IsQuantity(order.Leaves), Reason.BadQuantity),
            isResponse ? ResponseFault(order) : TermsFault(order),
            If(Named(order.Port, order.Terms.ClOrdId) is not null, Reason.DuplicateId),
            AccessFault(order),
            isResponse ? Reason.None : MarketFault(order));
        if (Rejects(fault))
            return;
        if (!isResponse && !order.IsStop)
            EndAuctionsAheadOf(order.Terms);
        if (Rejects(BlockOn(order)))
            return;

        Open(order);
        _lines.Add(Outcome.Accepted(order.Id));
        Route(order, isResponse ? Place.Response : order.IsStop ? Place.Asleep : Place.InHand);
    }

    private void Route(Ticket order, Place place)
    {
        Put(order, place);
        if (place == Place.Response)
            Respond(order);
        if (place == Place.InHand)
            Work(Bounded(order), DrillFor(order), mayExpose: true, isMove: false);
    }

    private bool RejectsChangeTo(Ticket? order) =>
        Rejects(order is null ? Reason.UnknownOrder : If(order.Place == Place.Cross, Reason.InAuction));

    private void CancelOnRequest(Ticket? order)
    {
        if (!RejectsChangeTo(order))
            Cancel(order!, Reason.User);
    }

    private void Modify(Ticket? order, ModifyOrder modify)
    {
        if (RejectsChangeTo(order) || order is null)
            return;
        var leaves = order.Leaves + modify.Quantity - order.Terms.Quantity;
        var terms = order.TermsAfter(modify) with { Quantity = leaves, MinQuantity = 0 };
        if (order.IsStop && order.Place != Place.Asleep)
            terms = terms with { Type = new Ticket(terms).IsMarket ? OrderType.Market : OrderType.Limit, StopPrice = default };

        var fault = ModifyFault(order, modify, new Ticket(terms));
        if (Rejects(fault))
        {
            if (modify.CancelOnReject == Flag.Yes)
                Cancel(order, fault);
        }
        else if (terms.Quantity <= 0)
        {
            Cancel(order, Reason.User);
        }
        else if (order.KeepsPriority(modify))
        {
            Restate(order, modify);
            if (order.Place == Place.Book && modify.MaxFloor > 0)
                order.Hidden = order.Leaves - Math.Min(order.Shown, modify.MaxFloor);
        }
        else
        {
            Replace(order, modify, terms);
        }
    }

    private Reason ModifyFault(Ticket order, ModifyOrder modify, Ticket after)
    {
        var asksForStop = modify.Type is OrderType.Stop or OrderType.StopLimit;
        var isResponse = order.Place == Place.Response;
        return First(
            If(modify.Quantity != 0 && !IsQuantity(modify.Quantity), Reason.BadQuantity),
            If(Named(modify.Port, modify.ClOrdId) is { } other && other != order, Reason.DuplicateId),
            If(order.Place == Place.Asleep ? !asksForStop : asksForStop && !order.IsStop, Reason.BadStop),
            isResponse ? ResponseFault(after) : TermsFault(after),
            AccessFault(order),
            isResponse || after.Leaves <= 0 || order.KeepsPriority(modify) ? Reason.None : MarketFault(after));
    }

    private void Restate(Ticket order, ModifyOrder modify)
    {
        Cut(order, order.Terms.Quantity - modify.Quantity);
        order.Terms = order.TermsAfter(modify);
        _lines.Add(Outcome.Modified(order.Id, order.Leaves));
    }

    private void Replace(Ticket order, ModifyOrder modify, NewOrder remainder)
    {
        var place = order.Place is Place.Asleep or Place.Response ? order.Place : Place.InHand;
        if (Running().Find(contest => contest.Order == order) is { } exposure)
        {
            Put(order, Place.InHand);
            End(exposure, AuctionEndCause.Cancelled);
        }

        if (place == Place.InHand)
            EndAuctionsAheadOf(remainder);
        if (Rejects(If(order.Leaves == 0, Reason.UnknownOrder)))
            return;
        Restate(order, modify);
        order.Limit = Ticket.LimitOf(order.Terms);
        Route(order, place);
    }

    private void Quote(QuoteUpdate update, List<QuoteUpdate.EntriesEntry> entries)
    {
        var stray = entries.Select(entry => !_markets.ContainsKey(entry.Series) ? Reason.UnknownSeries
            : If(SymbolOf(entry.Series) != SymbolOf(entries[0].Series), Reason.SeveralClasses));
        var fault = First(
            If(entries.Count is < 1 or > 20, Reason.BadQuoteCount),
            stray.FirstOrDefault(reason => reason != Reason.None),
            If(update.Mtp.Mode > MtpMode.CancelBoth, Reason.BadMtp),
            If(update.TimeInForce == TimeInForce.FillOrKill, Reason.BadInstruction),
            If(update.PostOnly == Flag.Yes && update.TimeInForce != TimeInForce.Day, Reason.BadPostOnly));
        if (Rejects(fault))
            return;

        // One step: whatever the update replaces leaves the book before anything in it trades.
        var reduces = update.Reduce == Flag.Yes;
        var wanted = entries.ConvertAll(entry => new Ticket(Ticket.TermsOf(update, entry)) { IsQuote = true });
        foreach (var entry in wanted)
        {
            if (Standing(entry) is { } quote && !OnlyCuts(entry, quote, reduces))
                Put(quote, Place.InHand);
        }

        _lines.InsertRange(0, wanted.ConvertAll(entry => Apply(entry, reduces)));
    }

    private Ticket? Standing(Ticket entry) => OrdersIn(entry.Series)
        .Find(quote => quote.IsQuote && (quote.Port, quote.Efid, quote.Side) == (entry.Port, entry.Efid, entry.Side));

    private static bool OnlyCuts(Ticket entry, Ticket quote, bool reduces) =>
        quote.Place == Place.Book && entry.Leaves > 0 && entry.Leaves < quote.Leaves
        && (reduces || (entry.IsDay && entry.Terms.Price == quote.Terms.Price));

    private string Apply(Ticket entry, bool reduces)
    {
        var quote = Standing(entry);
        var deletes = reduces ? quote is null || entry.Leaves >= quote.Leaves : entry.Leaves == 0 || entry.Limit == 0;
        var onlyCuts = quote is not null && OnlyCuts(entry, quote, reduces);
        var fault = deletes ? If(quote is null, Reason.UnknownOrder) : First(
            If(!IsQuantity(entry.Leaves), Reason.BadQuantity),
            AccessFault(entry),
            onlyCuts ? Reason.None : First(PriceFault(entry.Terms.Price, TicksOf(entry.Series)), MarketFault(entry)));
        if (quote is not null && (deletes || fault != Reason.None))
            Cancel(quote, deletes ? Reason.User : fault);
        if (fault != Reason.None)
            return Outcome.Quoted(0, QuoteResult.Rejected, fault);
        if (deletes)
            return Outcome.Quoted(quote!.Id, QuoteResult.Cancelled, Reason.None);
        if (onlyCuts)
        {
            quote!.Leaves = reduces ? quote.Leaves - entry.Leaves : entry.Leaves;
            quote.Terms = quote.Terms with { Quantity = quote.Leaves };
            return Outcome.Quoted(quote.Id, QuoteResult.Reduced, Reason.None);
        }

        entry.Id = quote?.Id ?? ++_lastId;
        OrdersIn(entry.Series).Remove(quote!);
        OrdersIn(entry.Series).Add(entry);
        Rework(entry, drill: null, mayExpose: false, isMove: false);
        return Outcome.Quoted(entry.Id, quote is null ? QuoteResult.New : QuoteResult.Replaced, Reason.None);
    }
}
