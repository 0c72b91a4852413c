using System.Runtime.InteropServices;
using Gavel.Protocol;
using Entry = Gavel.Protocol.QuoteUpdate.EntriesEntry;

namespace Gavel.Matching;

/// <summary>Rule 5.5(c): a bulk message of one-sided quotes, applied as one step and answered entry by entry.</summary>
internal sealed class QuoteEntry(
    Listings listings, Members members, MarketData marketData, Ledger ledger, Trading trading, Reports reports)
{
    private readonly List<(Entry Entry, OrderKey Key)> _entries = [];
    private readonly Order[] _likeliest = new Order[Limits.EntriesPerQuoteUpdate];

    // What the entries have in common; the rest is filled in for each.
    private NewOrder _terms;
    private bool _reduces;
    private bool _hasClearedTheWay;

    public void Enter(ReadOnlySpan<byte> command)
    {
        var reader = new SbeReader(command);
        var update = reader.Read<QuoteUpdate>();
        var reason = Read(update, ref reader, out var owner);
        if (reason != Reason.None)
        {
            reports.Rejected(RequestKind.Quote, update.Port, update.Id, update.Efid, reason);
            return;
        }

        Begin(update);
        Prefetch();
        var answers = reports.QuotesAnswered(update, _entries.Count);
        for (var index = 0; index < _entries.Count; index++)
            reports.Answer(answers, index, Apply(index, owner!));
    }

    private static QuoteName NameOf(ushort port, Efid efid, in Entry entry) => new(port, entry.Side, efid, entry.Series);

    private static QuotesAnswered.EntriesEntry Answer(Order quote, QuoteResult result) =>
        new() { OrderId = quote.Id, Result = result };

    private Reason Read(in QuoteUpdate update, ref SbeReader reader, out Owner? owner)
    {
        owner = null;
        _entries.Clear();
        var count = reader.ReadGroup<Entry>();
        if (count is 0 or > Limits.EntriesPerQuoteUpdate)
            return Reason.BadQuoteCount;

        OptionClass? optionClass = null;
        for (; count > 0; count--)
        {
            var entry = reader.ReadEntry<Entry>();
            if (listings.Find(entry.Series) is not { } series)
                return Reason.UnknownSeries;
            if ((optionClass ??= series.Class) != series.Class)
                return Reason.SeveralClasses;
            _entries.Add((entry, ledger.Index.KeyOf(NameOf(update.Port, update.Efid, entry))));
        }

        owner = members.OwnerFor(update.Port, update.Efid, optionClass!, update.CustomGroup);
        return update.Mtp.Mode > MtpMode.CancelBoth ? Reason.BadMtp
            : update.TimeInForce > TimeInForce.ImmediateOrCancel ? Reason.BadInstruction
            : update.PostOnly == Flag.Yes && update.TimeInForce != TimeInForce.Day ? Reason.BadPostOnly
            : Reason.None;
    }

    private void Begin(in QuoteUpdate update)
    {
        (_reduces, _hasClearedTheWay) = (update.Reduce == Flag.Yes, false);
        _terms = new NewOrder
        {
            Port = update.Port,
            Capacity = Capacity.MarketMaker,
            ClOrdId = update.Id,
            Efid = update.Efid,
            TimeInForce = update.TimeInForce,
            CustomGroup = update.CustomGroup,
            Instructions = Instructions.QuotingPort | (update.PostOnly == Flag.Yes ? Instructions.PostOnly : 0),
            LockHandling = update.LockHandling,
            Mtp = update.Mtp,
            Sessions = update.Sessions,
        };
    }

    /// <summary>
    /// Each entry touches a dozen places in memory. Asking for those of all entries at once overlaps the waits.
    /// </summary>
    private void Prefetch()
    {
        var entries = CollectionsMarshal.AsSpan(_entries);
        for (var index = 0; index < entries.Length; index++)
        {
            _likeliest[index] = ledger.Index.PrefetchQuote(entries[index].Key);
            listings.Find(entries[index].Entry.Series)!.Prefetch();
        }

        foreach (var quote in _likeliest.AsSpan(0, entries.Length))
        {
            if (quote.Exists)
                quote.PrefetchNeighbours();
        }
    }

    private Order StandingQuote(int index)
    {
        ref var item = ref CollectionsMarshal.AsSpan(_entries)[index];
        return ledger.Index.Find(item.Key, NameOf(_terms.Port, _terms.Efid, item.Entry));
    }

    private bool Deletes(in Entry entry, Order quote) =>
        _reduces ? quote.Exists && entry.Quantity >= quote.Leaves : entry.Quantity == 0 || entry.Price.IsZero;

    /// <summary>Only a pure cut in size keeps priority. The same quote sent again does not.</summary>
    private bool OnlyCuts(in Entry entry, Order quote) => quote.Exists && entry.Quantity > 0 && entry.Quantity < quote.Leaves
        && quote.Queue.Exists && (_reduces || (entry.Price == quote.Price && _terms.TimeInForce == TimeInForce.Day));

    private QuotesAnswered.EntriesEntry Apply(int index, Owner owner)
    {
        ref readonly var entry = ref CollectionsMarshal.AsSpan(_entries)[index].Entry;
        var quote = StandingQuote(index);
        if (Deletes(entry, quote) && quote.Exists)
        {
            ledger.Cancel(quote, Reason.User, quietly: true);
            return Answer(quote, QuoteResult.Cancelled);
        }

        var reason = Deletes(entry, quote) || (_reduces && !quote.Exists) ? Reason.UnknownOrder
            : !Limits.IsQuantity(entry.Quantity) ? Reason.BadQuantity
            : owner.CheckEntry(marketData);
        if (reason != Reason.None)
            return Reject(quote, reason);
        if (!OnlyCuts(entry, quote))
            return Set(index, quote, owner);

        ledger.Reduce(quote, _reduces ? entry.Quantity : quote.Leaves - entry.Quantity);
        (quote.ClOrdId, quote.Quantity) = (_terms.ClOrdId, quote.Leaves);
        return Answer(quote, QuoteResult.Reduced);
    }

    private QuotesAnswered.EntriesEntry Set(int index, Order quote, Owner owner)
    {
        ref readonly var item = ref CollectionsMarshal.AsSpan(_entries)[index];
        var series = listings.Find(item.Entry.Series)!;
        (_terms.Series, _terms.Side) = (item.Entry.Series, item.Entry.Side);
        (_terms.Price, _terms.Quantity) = (item.Entry.Price, item.Entry.Quantity);

        var reason = Limits.CheckPrice(_terms.Price, series.Class.Ticks);
        if (reason == Reason.None && !series.TradesRegularly)
            reason = SessionChecks.Check(_terms, series, reports.NowNs, isAppointedQuote: owner.IsAppointed);
        if (reason == Reason.None && series.IsOpen && series.Facing(_terms.Side).MayBeReachedBy(_terms.Price))
            ClearTheWay(index + 1);
        if (reason == Reason.None && series.Class.HasProtections)
            reason = PriceChecks.CheckQuote(_terms.Side, _terms.Price, series);
        if (reason == Reason.None)
            reason = Resting.CheckPostOnly(_terms, series);
        if (reason != Reason.None)
            return Reject(quote, reason);

        var result = quote.Exists ? QuoteResult.Replaced : QuoteResult.New;
        if (quote.Exists)
            ledger.Renew(quote, _terms, owner);
        else
            quote = ledger.Open(item.Key, _terms, Role.Quote, owner);
        if (!series.HasAuctions)
            trading.Work(quote, series);
        else
            trading.Rework(quote, series, drill: null, Handling.Arriving);
        return Answer(quote, result);
    }

    /// <summary>
    /// The message is one step, so no entry may meet a quote that a later entry replaces: a market that moves up past its own old
    /// offer.
    /// </summary>
    private void ClearTheWay(int from)
    {
        if (_hasClearedTheWay)
            return;
        _hasClearedTheWay = true;
        for (var index = from; index < _entries.Count; index++)
        {
            if (StandingQuote(index) is { Exists: true } quote && !OnlyCuts(_entries[index].Entry, quote))
                ledger.Withdraw(quote);
        }
    }

    /// <summary>A rejected entry also cancels the quote that it was meant to replace.</summary>
    private QuotesAnswered.EntriesEntry Reject(Order quote, Reason reason)
    {
        if (quote.Exists)
            ledger.Cancel(quote, reason, quietly: true);
        return new() { Result = QuoteResult.Rejected, Reason = reason };
    }
}
