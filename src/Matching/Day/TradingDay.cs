using Gavel.Protocol;

namespace Gavel.Matching;

/// <summary>
/// Rule 5.1: takes a class through its sessions. The matcher knows no calendar: whoever keeps the schedule sends each step as a
/// command.
/// </summary>
internal sealed class TradingDay(
    QueuingBook book, Triggers triggers, Auctioneer auctioneer, Trading trading, Instruments instruments, Ledger ledger,
    Members members, Reports reports)
{
    private readonly List<Order> _orders = [];

    public void Step(OptionClass optionClass, in StepDay step)
    {
        if (optionClass.Day.IsClosed && step.Step != DayStep.Queue)
            return;
        switch (step.Step)
        {
            case DayStep.Queue:
                Queue(optionClass, step.Session, step.TradingDate);
                break;
            case DayStep.SettlementCutoff:
                PassCutoff(optionClass);
                break;
            case DayStep.Start:
                triggers.StartSession(optionClass, step.ClosesNs);
                break;
            case DayStep.ReleaseAtTheClose:
                ReleaseAtTheClose(optionClass);
                break;
            case DayStep.Close:
                Close(optionClass);
                break;
            case DayStep.EndDay:
                EndDay(optionClass);
                break;
        }
    }

    /// <summary>Stops the trading in every series of a class.</summary>
    public void BeginQueuing(OptionClass optionClass, bool followsGlobalHours = false)
    {
        triggers.BeginQueuing(optionClass);
        foreach (var series in BooksOf(optionClass))
        {
            if (!series.IsExpired)
                book.Begin(series, followsGlobalHours);
        }
    }

    /// <summary>Calls back for each order, quote and sleeping stop of a class that has no auction running.</summary>
    public void ForEachOrder(OptionClass optionClass, Action<Order> act)
    {
        foreach (var series in BooksOf(optionClass))
        {
            QueuingBook.Collect(series, _orders, withStops: true);
            _orders.ForEach(act);
        }

        _orders.Clear();
        optionClass.Underlying.Stops(Side.Buy).CopyTo(_orders);
        optionClass.Underlying.Stops(Side.Sell).CopyTo(_orders);
        _orders.ForEach(act);
    }

    /// <summary>
    /// They arrive in order of entry and, like stops, share their side's drill-through price. In a limit state market orders
    /// wait.
    /// </summary>
    public void ReleaseAtTheClose(OptionClass optionClass)
    {
        optionClass.Day.AtTheCloseIsReleased = true;
        foreach (var series in optionClass.Series)
        {
            if (!series.Parked.Exists)
                continue;
            var (buyDrill, sellDrill) = (DrillThroughs.PriceOn(Side.Buy, series), DrillThroughs.PriceOn(Side.Sell, series));
            _orders.Clear();
            series.Parked.CopyTo(_orders);
            foreach (var order in _orders)
            {
                if (order.Leaves > 0 && order.TimeInForce == TimeInForce.AtTheClose
                    && !(order.IsMarket && optionClass.Underlying.IsLimited))
                {
                    trading.Release(order, series, order.Side == Side.Buy ? buyDrill : sellDrill);
                }
            }
        }
    }

    /// <summary>The listed series, and then the complex instruments. FLEX has no books.</summary>
    private static IEnumerable<Series> BooksOf(OptionClass optionClass) =>
        optionClass.Series.Concat(optionClass.Created.Where(series => !series.IsFlex));

    private void Queue(OptionClass optionClass, Session session, int tradingDate)
    {
        var day = optionClass.Day;
        if (tradingDate > day.TradingDate && !day.IsClosed)
            EndDay(optionClass);
        if (day.IsClosed)
            BeginDay(optionClass, tradingDate);

        auctioneer.EndAllAtClose(optionClass);
        var followsGlobalHours = day.Session == Session.Global && session == Session.Regular;
        (day.Session, day.HasStarted, day.IsReopening, day.ClosesNs) = (session, false, false, 0);
        BeginQueuing(optionClass, followsGlobalHours);
        reports.ClassStatus(optionClass);
    }

    private void BeginDay(OptionClass optionClass, int tradingDate)
    {
        var day = optionClass.Day;
        (day.IsClosed, day.RegularHoursAreOver, day.Session) = (false, false, Session.Regular);
        day.TradingDate = Math.Max(tradingDate, day.TradingDate);
        ExpireSeries(optionClass, upToDate: day.TradingDate - 1);
        Delist(optionClass);
        instruments.AnnounceCarried(optionClass);
        ForEachOrder(optionClass, order => reports.Carried(order, doneForDay: false));
    }

    private void PassCutoff(OptionClass optionClass)
    {
        optionClass.Day.CutoffHasPassed = true;
        foreach (var series in optionClass.Series)
        {
            if (series.IsPastCutoff)
                book.Freeze(series);
        }
    }

    /// <summary>
    /// Running auctions are allocated. At the end of regular hours, whatever has no session left and is not GTC or GTD expires.
    /// </summary>
    private void Close(OptionClass optionClass)
    {
        var day = optionClass.Day;
        auctioneer.EndAllAtClose(optionClass);
        day.HasStarted = false;
        if (day.Session == Session.Regular)
        {
            (day.RegularHoursAreOver, day.AtTheCloseIsReleased) = (true, false);
            foreach (var series in optionClass.Series)
                NoteClose(series);
            PercentFills.PriceAll(optionClass, reports);
            ForEachOrder(optionClass, order => ExpireUnless(order, order.Terms.Sessions != Sessions.Regular));
        }

        BeginQueuing(optionClass);
        reports.ClassStatus(optionClass);
    }

    private void NoteClose(Series series)
    {
        if (series.IsOpen && series.Bids.NationalBest is { } bid && series.Offers.NationalBest is { } offer)
            series.CloseMidpoint = PriceMath.Midpoint(bid, offer);
        EndSettlement(series);
    }

    private void EndSettlement(Series series)
    {
        if (series.IsSettlement)
            book.Thaw(series);
        series.IsSettlement = false;
    }

    private void EndDay(OptionClass optionClass)
    {
        var day = optionClass.Day;
        if (!day.RegularHoursAreOver || day.HasStarted || day.TriggeredNs is not null || day.OpenSeries > 0)
            Close(optionClass);
        optionClass.Series.ForEach(EndSettlement);
        ExpireSeries(optionClass, upToDate: day.TradingDate);
        ForEachOrder(optionClass, order => ExpireUnless(order, lasts: false));
        ForEachOrder(optionClass, order => reports.Carried(order, doneForDay: true));
        PercentFills.PriceAll(optionClass, reports);
        Delist(optionClass);

        (day.IsClosed, day.IsHalted, day.CutoffHasPassed, day.AtTheCloseIsReleased) = (true, false, false, false);
        day.WidthTenths = ClassDay.UsualWidthTenths;
        Timers.Stop(optionClass, TimerKind.Resume);
        foreach (var series in optionClass.Series)
            series.ForgetTheDay();
        members.ResetForNewDay(optionClass);
        reports.ClassStatus(optionClass);
    }

    private void ExpireUnless(Order order, bool lasts)
    {
        if (!lasts && !order.TimeInForce.IsGoodTill())
            ledger.Cancel(order, Reason.Expired);
    }

    private void Delist(OptionClass optionClass)
    {
        HashSet<int> holdingOrders = [];
        ForEachOrder(optionClass, order => holdingOrders.Add(order.Series));
        instruments.Delist(optionClass, holdingOrders);
    }

    /// <summary>A complex instrument expires with its first leg.</summary>
    private void ExpireSeries(OptionClass optionClass, int upToDate)
    {
        var expiring = optionClass.Series.Concat(optionClass.Created)
            .Where(series => !series.IsExpired && series.Listing.Expiry <= upToDate).ToDictionary(series => series.Id);
        ForEachOrder(optionClass, order =>
        {
            if (expiring.ContainsKey(order.Series))
                ledger.Cancel(order, Reason.SeriesExpired);
        });
        foreach (var series in expiring.Values)
            series.Expire();
    }
}
