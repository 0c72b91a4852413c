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
    public const int MaxContras = 10;

    private readonly SeriesUnits _series;
    private readonly IClock _clock;
    private readonly OrderDirectory _directory = new();
    private readonly PortAnswers _answers;
    private readonly Admission _admission;
    private readonly PortRoutes _routes;
    private readonly RequestEncoder _encoder = new();

    public OrderPort(PortSettings settings, IPortListener listener, EngineLink[] links, SeriesUnits series, IClock clock)
    {
        Rules = new PortRules(settings);
        _series = series;
        _clock = clock;
        _answers = new PortAnswers(settings.Id, settings.MaxInFlight, listener, clock);
        _admission = new Admission(Rules, _directory, series, clock);
        _routes = new PortRoutes([.. links.Select(link => new Route(link, _directory, _answers, Rules))], _directory, _answers);
        foreach (var route in Routes)
            route.Link.Add(settings.Id, route);
        Risk = new RiskRequests(Rules, _routes, _answers, series, _encoder, clock);
        Instruments = new InstrumentRequests(Rules, _admission, _routes, series, _encoder);

        EndSession(); // The one that the gateway's last run may have had no chance to end.
    }

    public PortRules Rules { get; }

    public RiskRequests Risk { get; }

    public InstrumentRequests Instruments { get; }

    /// <summary>The requests that an engine has yet to answer.</summary>
    public int InFlight => _answers.InFlight;

    /// <summary>The application messages that have been dealt with.</summary>
    public long Messages { get; private set; }

    /// <summary>The ClOrdIDs that are live or claimed.</summary>
    public int ListedNames => _directory.Count;

    public ReadOnlySpan<Route> Routes => _routes.All;

    /// <summary>Whether a live order has the name, or an unanswered request claims it.</summary>
    public bool Lists(in ClOrdId name) => _directory.Lists(name);

    /// <summary>Starts fetching what a request with this name will need.</summary>
    public void Prefetch(in ClOrdId name) => _directory.Prefetch(name);

    public Route? RouteTo(int unit) => _routes.To(unit);

    /// <summary>Counts an application message against the rate limit, once it has been dealt with, valid or not.</summary>
    public void CountMessage()
    {
        Messages++;
        _admission.CountMessage();
    }

    /// <summary>The member is gone. Cancels its orders and quotes, if the port is set to, as soon as each link allows.</summary>
    public void EndSession()
    {
        foreach (var route in Routes)
            route.Guard.OnSessionEnded();
    }

    public bool TryEnter(NewOrder order)
    {
        Rules.FillIn(ref order);
        var request = new PendingRequest { Kind = RequestKind.Order, ClOrdId = order.ClOrdId, Efid = order.Efid, Claims = 1 };
        var unit = _series.UnitOf(order.Series);
        var fault = _admission.CheckNew(RequestKind.Order, order.ClOrdId, order.Efid, order.Quantity, unit);
        return (fault ?? Rules.CheckTimeInForce(order, _clock.NowNs)) is { } reason
            ? _routes.Reject(request, reason)
            : _routes.TrySend(unit, request, _encoder.Encode(order), order.ClOrdId);
    }

    public bool TryEnter(NewFlexOrder order, ReadOnlySpan<NewFlexOrder.LegPricesEntry> legPrices = default)
    {
        Rules.FillIn(ref order);
        var request = new PendingRequest { Kind = RequestKind.Order, ClOrdId = order.ClOrdId, Efid = order.Efid, Claims = 1 };
        var unit = _series.UnitOf(order.Series);
        var fault = _admission.CheckNew(RequestKind.Order, order.ClOrdId, order.Efid, order.Quantity, unit);
        return (fault ?? Rules.CheckFlexOrder() ?? CheckLegPrices(legPrices.Length)) is { } reason
            ? _routes.Reject(request, reason)
            : _routes.TrySend(unit, request, _encoder.Encode(order, legPrices), order.ClOrdId);
    }

    /// <param name="contras">At most <see cref="MaxContras"/>.</param>
    public bool TryCross(
        NewCross cross, Span<NewCross.ContrasEntry> contras, ReadOnlySpan<NewCross.LegPricesEntry> legPrices = default)
    {
        Rules.FillIn(ref cross);
        Span<ClOrdId> names = stackalloc ClOrdId[1 + contras.Length];
        var request = new PendingRequest
        {
            Kind = RequestKind.Cross,
            ClOrdId = cross.CrossId,
            OrigClOrdId = names[0] = cross.ClOrdId,
            Efid = cross.Efid,
            Claims = names.Length,
        };
        var unit = _series.UnitOf(cross.Series);
        var fault = _admission.CheckNew(RequestKind.Cross, cross.ClOrdId, cross.Efid, cross.Quantity, unit);
        for (var i = 0; i < contras.Length; i++)
        {
            ref var contra = ref contras[i];
            (names[1 + i], contra.Efid) = (contra.ClOrdId, Rules.OrDefault(contra.Efid));
            fault ??= _admission.CheckNew(RequestKind.Cross, contra.ClOrdId, contra.Efid, contra.Quantity, unit);
        }

        return (fault ?? CheckLegPrices(legPrices.Length)) is { } reason
            ? _routes.Reject(request, reason)
            : _routes.TrySend(unit, request, _encoder.EncodeCross(cross, contras, legPrices), names);
    }

    /// <param name="entries">1 to 20.</param>
    public bool TryQuote(QuoteUpdate update, ReadOnlySpan<QuoteUpdate.EntriesEntry> entries)
    {
        Rules.FillIn(ref update);
        var detail = update.TimeInForce == TimeInForce.Day ? RequestDetail.None : RequestDetail.ImmediateQuote;
        var request = new PendingRequest { Kind = RequestKind.Quote, ClOrdId = update.Id, Efid = update.Efid, Detail = detail };
        var unit = _series.UnitOf(entries[0].Series);
        return _admission.CheckQuotes(update.Efid, entries, unit) is { } reason
            ? _routes.Reject(request, reason)
            : _routes.TrySend(unit, request, _encoder.Encode(update, entries));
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
        if (_admission.IsOverRateLimit)
            return TryCancel(modify.OrigClOrdId, modify.Efid, quiet: false);

        var request = new PendingRequest
        {
            Kind = RequestKind.Modify,
            ClOrdId = modify.ClOrdId,
            OrigClOrdId = modify.OrigClOrdId,
            Efid = modify.Efid,
            Claims = 1,
        };
        if (_admission.Check(modify) is not { } reason)
            return _routes.TrySendToHolder(modify.OrigClOrdId, request, _encoder.Encode(modify));
        return TryCancelOnReject(modify) && _routes.Reject(request, reason);
    }

    private static Reason? CheckLegPrices(int count) => count > InstrumentRequests.MaxLegs ? Reason.BadLegs : null;

    private bool TryCancel(in ClOrdId name, Efid efid, bool quiet)
    {
        var cancel = new CancelOrder { Port = Rules.Id, ClOrdId = name, Efid = Rules.OrDefault(efid) };
        var request = new PendingRequest { Kind = RequestKind.Cancel, ClOrdId = name, Efid = cancel.Efid, IsQuiet = quiet };
        return Rules.Check(RequestKind.Cancel, cancel.Efid) is { } reason
            ? _routes.Reject(request, reason)
            : _routes.TrySendToHolder(name, request, _encoder.Encode(cancel));
    }
}
