namespace Gavel.Matching.Tests.Model;

// Firms, mass cancels, lockouts and the risk monitor.
internal sealed partial class Reference
{
    private readonly Dictionary<Efid, Message> _firms = [];
    private readonly List<Counted> _counted = [];
    private readonly HashSet<Scope> _tripped = [];
    private readonly HashSet<Scope> _lockedOut = [];
    private readonly HashSet<(Efid Efid, ushort Group)> _lockedGroups = [];
    private readonly List<(Scope Scope, string Line)> _tripsToEnforce = [];
    private bool _mustBeWhole;

    private static Reason ReasonFor(Scope scope) =>
        scope.Kind switch { RiskScope.Class => Reason.ClassRisk, RiskScope.Efid => Reason.EfidRisk, _ => Reason.EfidGroupRisk };

    private Message? FirmOf(Efid efid) =>
        _firms.Values.FirstOrDefault(firm => firm.Entries.Any(entry => entry is DefineFirm.EfidsEntry member
            && member.Efid == efid));

    private List<Efid> EfidsOfFirm(Efid efid) =>
        FirmOf(efid)?.All<DefineFirm.EfidsEntry>().ConvertAll(member => member.Efid) ?? [efid];

    private Appointment AppointmentOf(Ticket order) => FirmOf(order.Efid) is not { Body: DefineFirm settings } firm
        ? Appointment.None
        : firm.All<DefineFirm.AppointmentsEntry>().Where(entry => entry.ClassSymbol == SymbolOf(order.Series))
            .Select(entry => entry.Appointment)
            .FirstOrDefault(settings.AppointedEverywhere == Flag.Yes ? Appointment.MarketMaker : Appointment.None);

    private Scope? GroupOf(Efid efid) =>
        FirmOf(efid) is { Body: DefineFirm settings } firm
        && firm.All<DefineFirm.EfidsEntry>().Find(member => member.Efid == efid).EfidGroup is > 0 and var number
            ? new Scope(RiskScope.EfidGroup, settings.Firm, Group: number)
            : null;

    /// <summary>The narrowest first.</summary>
    private List<Scope> ScopesOf(Ticket order)
    {
        List<Scope> own = [new(RiskScope.Class, order.Efid, SymbolOf(order.Series)), new(RiskScope.Efid, order.Efid)];
        return GroupOf(order.Efid) is { } group ? [.. own, group] : own;
    }

    private Reason BlockOn(Ticket order) =>
        ScopesOf(order).Find(scope => _tripped.Contains(scope) || _lockedOut.Contains(scope)) is { } blocked ? ReasonFor(blocked)
        : If(_lockedGroups.Contains((order.Efid, order.Terms.CustomGroup)), Reason.CustomGroupLockout);

    private int CancelWhere(Func<Ticket, bool> isInScope, Reason reason)
    {
        var orders = Everywhere(order => order.Place != Place.Cross && isInScope(order));
        orders.ForEach(order => Cancel(order, reason));
        return orders.Count;
    }

    private void MassCancel(MassCancel request, List<ushort> groups)
    {
        var (hasClass, hasEfid, locksOut) = (!request.ClassSymbol.IsEmpty, !request.Efid.IsEmpty, request.Lockout == Flag.Yes);
        var fault = First(
            If(hasClass && !_classes.ContainsKey(request.ClassSymbol), Reason.UnknownClass),
            If((hasClass && groups.Count > 0) || (locksOut && !hasEfid), Reason.BadInstruction));
        if (Rejects(fault))
            return;

        var firm = EfidsOfFirm(request.Firm);
        var count = CancelWhere(
            order => (request.Kind == MassCancelKind.Purge ? firm.Contains(order.Efid) : order.Port == request.Port)
                && (!hasEfid || order.Efid == request.Efid)
                && (!hasClass || SymbolOf(order.Series) == request.ClassSymbol)
                && (groups.Count == 0 || groups.Contains(order.Terms.CustomGroup)),
            Enum.Parse<Reason>(request.Kind.ToString()));
        _lines.Add(Outcome.MassCancelled(count));
        if (locksOut && groups.Count > 0)
            _lockedGroups.UnionWith(groups.Select(number => (request.Efid, number)));
        else if (locksOut)
            _lockedOut.Add(new Scope(hasClass ? RiskScope.Class : RiskScope.Efid, request.Efid, request.ClassSymbol));
    }

    private void Reset(ResetRisk request)
    {
        if (Rejects(If(!request.ClassSymbol.IsEmpty && !_classes.ContainsKey(request.ClassSymbol), Reason.UnknownClass)))
            return;

        void Lift(Scope? scope, ResetLevels whole, ResetLevels lockoutOnly)
        {
            if (scope is null || (request.Levels & (whole | lockoutOnly)) == 0)
                return;
            _lockedOut.Remove(scope);
            if (!request.Levels.HasFlag(whole))
                return;
            _tripped.Remove(scope);
            _counted.RemoveAll(counted => counted.Scope == scope);
        }

        foreach (var symbol in _classes.Keys.Where(symbol => request.ClassSymbol.IsEmpty || symbol == request.ClassSymbol))
            Lift(new Scope(RiskScope.Class, request.Efid, symbol), ResetLevels.Class, ResetLevels.ClassLockout);
        Lift(new Scope(RiskScope.Efid, request.Efid), ResetLevels.Efid, ResetLevels.EfidLockout);
        Lift(GroupOf(request.Efid), ResetLevels.EfidGroup, lockoutOnly: 0);
        if (request.Levels.HasFlag(ResetLevels.CustomGroup))
            _lockedGroups.Remove((request.Efid, request.CustomGroup));
    }

    private void CountAgainstLimits(Ticket order, int quantity, decimal price, bool inAuction)
    {
        var fill = new Dictionary<RiskKind, decimal>
        {
            [RiskKind.Volume] = quantity,
            [RiskKind.Notional] = quantity * price * 100,
            [RiskKind.Count] = 1,
            [RiskKind.Percentage] = 100m * quantity / order.Terms.Quantity,
        };
        var scopes = ScopesOf(order);
        if (!scopes.FindAll(scope => Trips(order.Efid, new Counted(scope, fill, _nowNs, inAuction))).Contains(scopes[0]))
            return;
        foreach (var wider in scopes.Skip(1))
            Trips(order.Efid, new Counted(wider, new() { [RiskKind.Trips] = 1 }, _nowNs, InAuction: false));
    }

    private bool Trips(Efid efid, Counted latest)
    {
        var scope = latest.Scope;
        var limits = (FirmOf(efid)?.All<DefineFirm.LimitsEntry>() ?? []).FindAll(limit => limit.Scope == scope.Kind
            && limit.EfidGroup == scope.Group && (limit.Efid.IsEmpty || limit.Efid == efid)
            && (limit.ClassSymbol.IsEmpty || limit.ClassSymbol == scope.Class));
        if (limits.Count == 0 || _tripped.Contains(scope))
            return false;

        _counted.Add(latest);
        foreach (var limit in limits)
        {
            var total = _counted.Where(counted => counted.Scope == scope
                && !(counted.InAuction && limit.ExcludeAuctions == Flag.Yes))
                .Where(counted => limit.WindowMs == 0 || _nowNs - counted.TimeNs < limit.WindowMs * NsPerMs)
                .Sum(counted => counted.Amounts.GetValueOrDefault(limit.Kind));

            // Three fills of a third make a whole.
            if (Math.Round(total, 6) < limit.Limit)
                continue;
            _tripped.Add(scope);
            _tripsToEnforce.Add((scope, Outcome.Tripped(efid, scope.Kind, limit.Kind)));
            return true;
        }

        return false;
    }

    private void EnforceTrips()
    {
        if (_mustBeWhole)
            return;
        foreach (var (scope, line) in _tripsToEnforce)
        {
            _lines.Add(line);
            CancelWhere(order => ScopesOf(order).Contains(scope), ReasonFor(scope));
        }

        _tripsToEnforce.Clear();
    }

    private void FinishWholeExecution()
    {
        _mustBeWhole = false;
        EnforceTrips();
    }

    /// <param name="Owner">The EFID, or for a group its firm.</param>
    private sealed record Scope(RiskScope Kind, Efid Owner, Symbol Class = default, ushort Group = 0);

    private sealed record Counted(Scope Scope, Dictionary<RiskKind, decimal> Amounts, long TimeNs, bool InAuction);
}
