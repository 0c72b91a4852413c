using Gavel.Protocol;

namespace Gavel.OrderHandler;

/// <summary>
/// One port's routes to the engines, which send on the requests that have been admitted. As in <see cref="OrderPort"/>, a method
/// returns false, having done nothing, if the request must wait.
/// </summary>
internal sealed class PortRoutes
{
    private readonly Route[] _routes;
    private readonly Route?[] _routeByUnit;
    private readonly OrderDirectory _directory;
    private readonly PortAnswers _answers;

    public PortRoutes(Route[] routes, OrderDirectory directory, PortAnswers answers)
    {
        (_routes, _directory, _answers) = (routes, directory, answers);
        _routeByUnit = new Route?[routes.Max(route => route.Link.Unit) + 1];
        foreach (var route in routes)
            _routeByUnit[route.Link.Unit] = route;
    }

    public ReadOnlySpan<Route> All => _routes;

    public Route? To(int unit) => unit < _routeByUnit.Length ? _routeByUnit[unit] : null;

    /// <summary>The route to an engine that there is, as a list of one.</summary>
    public ReadOnlySpan<Route> Only(int unit) => new(in _routeByUnit[unit]!);

    /// <param name="names">The orders that the request would name, as many as its claims.</param>
    public bool TrySend(int unit, in PendingRequest request, ReadOnlySpan<byte> message, params ReadOnlySpan<ClOrdId> names)
    {
        var route = _routeByUnit[unit]!;
        if (!route.IsUp)
            return Reject(request, Reason.EngineUnavailable);
        if (route.MustWait())
            return false;
        foreach (ref readonly var name in names)
            route.Claim(name, unit);
        _answers.Expect();
        route.Send(request, message);
        return true;
    }

    /// <summary>Sends a cancel or a modify to the engine that holds its order.</summary>
    public bool TrySendToHolder(in ClOrdId order, in PendingRequest request, ReadOnlySpan<byte> message)
    {
        var unit = _directory.UnitOf(order);
        if (unit == OrderDirectory.UnknownUnit)
            return TrySearch(request, message);
        return request.Claims > 0 ? TrySend(unit, request, message, request.ClOrdId) : TrySend(unit, request, message);
    }

    /// <summary>Answers the request instead of sending it, which never has to wait.</summary>
    public bool Reject(in PendingRequest request, Reason reason)
    {
        _answers.Reject(request, reason);
        return true;
    }

    private bool TrySearch(PendingRequest request, ReadOnlySpan<byte> message)
    {
        var engines = 0;
        var reasonIfNotFound = Reason.UnknownOrder;
        foreach (var route in _routes)
        {
            if (!route.MayHoldUnlistedOrders)
                continue;
            if (!route.IsUp)
                reasonIfNotFound = Reason.EngineUnavailable;
            else if (route.MustWait())
                return false;
            else
                engines++;
        }

        if (engines == 0)
            return Reject(request, reasonIfNotFound);

        request.Search = _answers.BeginSearch(engines, reasonIfNotFound);
        foreach (var route in _routes)
        {
            if (!route.MayHoldUnlistedOrders || !route.IsUp)
                continue;
            if (request.Claims > 0)
                route.Claim(request.ClOrdId, OrderDirectory.UnknownUnit);
            route.Send(request, message);
        }

        return true;
    }
}
