using Gavel.Protocol;
using Gavel.Transport;
using Gavel.Venue;

namespace Gavel.OrderHandler;

/// <summary>
/// Takes one port's requests, whatever protocol brought them: checks what the port may do, picks the engine and sends them on.
/// A method returns false if it cannot take its request yet: nothing has then happened, and the caller stops reading and offers
/// it again. Otherwise the answer goes to the port's listener, at once or later. A blank EFID is the port's own.
/// </summary>
internal sealed class OrderPort
{
    private readonly SeriesUnits _series;
    private readonly IClock _clock;
    private readonly OrderDirectory _directory = new();
    private readonly PortAnswers _answers;
    private readonly RateWindow _rate;
    private readonly Route[] _routes;
    private readonly Route?[] _routeByUnit;
    private readonly byte[] _message = new byte[EngineLink.MaxRequestLength];

    public OrderPort(PortSettings settings, IPortListener listener, EngineLink[] links, SeriesUnits series, IClock clock)
    {
        Rules = new PortRules(settings);
        _series = series;
        _clock = clock;
        _answers = new PortAnswers(settings.Id, listener, clock);
        _rate = new RateWindow(Rules.MessagesPerSecond);
        _routes = [.. links.Select(link => new Route(link, _directory, _answers, Rules, clock))];
        Risk = new RiskRequests(Rules, _routes, series, _answers, clock);
        _routeByUnit = new Route?[links.Max(link => link.Unit) + 1];
        foreach (var route in _routes)
            _routeByUnit[route.Link.Unit] = route;

        EndSession(); // The one that the gateway's last run may have had no chance to end.
    }

    public PortRules Rules { get; }

    public RiskRequests Risk { get; }

    /// <summary>The requests that an engine has yet to answer.</summary>
    public int InFlight => _answers.InFlight;

    /// <summary>The ClOrdIDs that are live or claimed.</summary>
    public int ListedNames => _directory.Count;

    public ReadOnlySpan<Route> Routes => _routes;

    public Route? RouteTo(int unit) => unit < _routeByUnit.Length ? _routeByUnit[unit] : null;

    /// <summary>Counts an application message against the rate limit, once it has been dealt with, valid or not.</summary>
    public void CountMessage() => _rate.Count(_clock.NowNs);

    /// <summary>The member is gone. Cancels its orders and quotes, if the port is set to, as soon as each link allows.</summary>
    public void EndSession()
    {
        foreach (var route in _routes)
            route.Guard.OnSessionEnded();
    }

    public bool TryEnter(NewOrder order)
    {
        Rules.FillIn(ref order);
        var request = new PendingRequest { Kind = RequestKind.Order, ClOrdId = order.ClOrdId, Efid = order.Efid, Claims = 1 };
        var unit = _series.UnitOf(order.Series);
        var fault = CheckNew(RequestKind.Order, order.ClOrdId, order.Efid, order.Quantity, unit);
        if ((fault ?? Rules.CheckTimeInForce(order, _clock.NowNs)) is { } reason)
            return Reject(request, reason);

        var route = _routeByUnit[unit]!;
        if (route.MustWait())
            return false;
        route.Claim(order.ClOrdId, unit);
        return Send(route, request, Encode(order));
    }

    public bool TryCross(NewCross cross, Span<NewCross.ContrasEntry> contras)
    {
        Rules.FillIn(ref cross);
        var request = new PendingRequest
        {
            Kind = RequestKind.Cross,
            ClOrdId = cross.CrossId,
            OrigClOrdId = cross.ClOrdId,
            Efid = cross.Efid,
            Claims = 1 + contras.Length,
        };
        var unit = _series.UnitOf(cross.Series);
        var fault = CheckNew(RequestKind.Cross, cross.ClOrdId, cross.Efid, cross.Quantity, unit);
        foreach (ref var contra in contras)
        {
            contra.Efid = Rules.OrDefault(contra.Efid);
            fault ??= CheckNew(RequestKind.Cross, contra.ClOrdId, contra.Efid, contra.Quantity, unit);
        }

        if (fault is { } reason)
            return Reject(request, reason);

        var route = _routeByUnit[unit]!;
        if (route.MustWait())
            return false;
        route.Claim(cross.ClOrdId, unit);
        foreach (var contra in contras)
            route.Claim(contra.ClOrdId, unit);

        var writer = new SbeWriter(_message);
        writer.WriteCross(cross, contras);
        return Send(route, request, writer.Written);
    }

    /// <param name="entries">1 to 20.</param>
    public bool TryQuote(QuoteUpdate update, ReadOnlySpan<QuoteUpdate.EntriesEntry> entries)
    {
        Rules.FillIn(ref update);
        var detail = update.TimeInForce == TimeInForce.Day ? RequestDetail.None : RequestDetail.ImmediateQuote;
        var request = new PendingRequest { Kind = RequestKind.Quote, ClOrdId = update.Id, Efid = update.Efid, Detail = detail };
        var unit = _series.UnitOf(entries[0].Series);
        if ((Rules.Check(RequestKind.Quote, update.Efid) ?? CheckQuotes(entries, unit)) is { } reason)
            return Reject(request, reason);

        var writer = new SbeWriter(_message);
        writer.Write(update);
        entries.CopyTo(writer.WriteEntries<QuoteUpdate.EntriesEntry>(entries.Length));
        return TrySendTo(unit, request, writer.Written);
    }

    public bool TryCancel(in CancelOrder cancel) => TryCancel(cancel.ClOrdId, cancel.Efid, quiet: false);

    /// <summary>Cancels the order of a modify that is about to be rejected, if it asks to. A failure is not reported.</summary>
    public bool TryCancelOnReject(in ModifyOrder modify) =>
        modify.CancelOnReject == Flag.No || TryCancel(modify.OrigClOrdId, modify.Efid, quiet: true);

    /// <summary>Over the rate limit, a modify becomes a cancel.</summary>
    public bool TryModify(ModifyOrder modify)
    {
        modify.Port = Rules.Id;
        modify.Efid = Rules.OrDefault(modify.Efid);
        if (_rate.IsFull(_clock.NowNs))
            return TryCancel(modify.OrigClOrdId, modify.Efid, quiet: false);

        var request = new PendingRequest
        {
            Kind = RequestKind.Modify,
            ClOrdId = modify.ClOrdId,
            OrigClOrdId = modify.OrigClOrdId,
            Efid = modify.Efid,
            Claims = 1,
        };
        var unit = _directory.UnitOf(modify.OrigClOrdId);
        if (CheckOrder(RequestKind.Modify, modify.ClOrdId, modify.Efid, modify.Quantity, unit) is not { } reason)
            return TrySendToHolder(unit, request, Encode(modify));
        return TryCancelOnReject(modify) && Reject(request, reason);
    }

    private bool TryCancel(in ClOrdId name, Efid efid, bool quiet)
    {
        var cancel = new CancelOrder { Port = Rules.Id, ClOrdId = name, Efid = Rules.OrDefault(efid) };
        var request = new PendingRequest { Kind = RequestKind.Cancel, ClOrdId = name, Efid = cancel.Efid, IsQuiet = quiet };
        return Rules.Check(RequestKind.Cancel, cancel.Efid) is { } reason
            ? Reject(request, reason)
            : TrySendToHolder(_directory.UnitOf(name), request, Encode(cancel));
    }

    private Reason? CheckNew(RequestKind kind, in ClOrdId name, Efid efid, int quantity, int unit)
    {
        if (_rate.IsFull(_clock.NowNs))
            return Reason.RateLimit;
        if (RouteTo(unit) is not { } route)
            return Reason.UnknownSeries;
        return CheckOrder(kind, name, efid, quantity, unit) ?? (route.Link.IsUp ? null : Reason.EngineUnavailable);
    }

    private Reason? CheckOrder(RequestKind kind, in ClOrdId name, Efid efid, int quantity, int unit)
    {
        if (Rules.Check(kind, efid) is { } reason)
            return reason;
        if (quantity > Rules.MaxOrderQuantity)
            return Reason.OverPortMaximum;
        return _directory.IsTakenElsewhere(name, unit) ? Reason.DuplicateId : null;
    }

    private Reason? CheckQuotes(ReadOnlySpan<QuoteUpdate.EntriesEntry> entries, int unit)
    {
        foreach (ref readonly var entry in entries)
        {
            var entryUnit = _series.UnitOf(entry.Series);
            if (entryUnit == 0)
                return Reason.UnknownSeries;
            if (entryUnit != unit)
                return Reason.WrongUnit;
            if (entry.Quantity > Rules.MaxOrderQuantity)
                return Reason.OverPortMaximum;
        }

        return null;
    }

    /// <summary>Sends a cancel or a modify to the engine that holds its order.</summary>
    private bool TrySendToHolder(int unit, in PendingRequest request, ReadOnlySpan<byte> message) =>
        unit == OrderDirectory.UnknownUnit ? TrySearch(request, message) : TrySendTo(unit, request, message);

    private bool TrySendTo(int unit, in PendingRequest request, ReadOnlySpan<byte> message)
    {
        var route = _routeByUnit[unit]!;
        if (!route.Link.IsUp)
            return Reject(request, Reason.EngineUnavailable);
        if (route.MustWait())
            return false;
        if (request.Claims > 0)
            route.Claim(request.ClOrdId, unit);
        return Send(route, request, message);
    }

    private bool TrySearch(PendingRequest request, ReadOnlySpan<byte> message)
    {
        var engines = 0;
        var reasonIfNotFound = Reason.UnknownOrder;
        foreach (var route in _routes)
        {
            if (!route.MayHoldUnlistedOrders)
                continue;
            if (!route.Link.IsUp)
                reasonIfNotFound = Reason.EngineUnavailable;
            else if (route.MustWait())
                return false;
            else
                engines++;
        }

        if (engines == 0)
            return Reject(request, reasonIfNotFound);

        request.Search = _answers.BeginSearch(engines, reasonIfNotFound);
        _answers.Expect();
        foreach (var route in _routes)
        {
            if (!route.MayHoldUnlistedOrders || !route.Link.IsUp)
                continue;
            if (request.Claims > 0)
                route.Claim(request.ClOrdId, OrderDirectory.UnknownUnit);
            route.Send(request, message);
        }

        return true;
    }

    private bool Send(Route route, in PendingRequest request, ReadOnlySpan<byte> message)
    {
        _answers.Expect();
        route.Send(request, message);
        return true;
    }

    private bool Reject(in PendingRequest request, Reason reason)
    {
        _answers.Reject(request, reason);
        return true;
    }

    private ReadOnlySpan<byte> Encode<T>(in T request) where T : unmanaged, ISbeMessage
    {
        var writer = new SbeWriter(_message);
        writer.Write(request);
        return writer.Written;
    }
}
