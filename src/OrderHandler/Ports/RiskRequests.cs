using System.Runtime.InteropServices;
using Gavel.Protocol;
using Gavel.Transport;

namespace Gavel.OrderHandler;

/// <summary>
/// One port's mass cancels, purges and risk resets, taken as <see cref="OrderPort"/> takes its requests. Each goes to every
/// engine that it concerns, and gets one answer. If one of them is down the others still act, and the answer is a rejection.
/// </summary>
internal sealed class RiskRequests(
    PortRules rules, PortRoutes routes, PortAnswers answers, SeriesUnits units, RequestEncoder encoder, IClock clock)
{
    public const int MaxCustomGroups = 10;

    /// <summary>As a request's unit: all the engines.</summary>
    public const int EveryUnit = 0;

    private const ResetLevels ClassLevels = ResetLevels.Class | ResetLevels.ClassLockout;

    private readonly RepeatLimit<CancelKey> _cancels = new(limit: 10, Nanos.PerSecond);
    private readonly RepeatLimit<ResetKey> _resets = new(limit: 1, 100 * Nanos.PerMillisecond);

    /// <param name="cancel">Here a blank EFID is all of the firm's.</param>
    /// <param name="groups">At most <see cref="MaxCustomGroups"/>.</param>
    public bool TryMassCancel(MassCancel cancel, ReadOnlySpan<ushort> groups, int unit, Summary summary)
    {
        (cancel.Port, cancel.Firm) = (rules.Id, rules.Firm);
        var request = new PendingRequest { Kind = RequestKind.MassCancel, ClOrdId = cancel.Id, Detail = DetailOf(cancel) };
        if ((rules.Check(cancel) ?? CheckTarget(cancel.ClassSymbol, unit)) is { } reason)
            return routes.Reject(request, reason);

        unit = cancel.ClassSymbol.IsEmpty ? unit : units.UnitOf(cancel.ClassSymbol);
        if (MustWait(unit))
            return false;
        if (!_cancels.TryCount(CancelKey.Of(cancel, groups, unit), clock.NowNs))
            return routes.Reject(request, Reason.RepeatLimit);

        Span<MassCancel.CustomGroupsEntry> entries = stackalloc MassCancel.CustomGroupsEntry[groups.Length];
        for (var i = 0; i < groups.Length; i++)
            entries[i].CustomGroup = groups[i];

        var message = encoder.Encode<MassCancel, MassCancel.CustomGroupsEntry>(cancel, entries);
        request.Tally = answers.BeginTally(RoutesTo(unit).Length, summary);
        foreach (var route in RoutesTo(unit))
            Send(route, request, message);
        return true;
    }

    public bool TryReset(ResetRisk reset, int unit)
    {
        (reset.Port, reset.Efid) = (rules.Id, rules.OrDefault(reset.Efid));
        var request = new PendingRequest { Kind = RequestKind.RiskReset, ClOrdId = reset.Id };
        if ((rules.Check(reset) ?? CheckTarget(reset.ClassSymbol, unit)) is { } reason)
            return routes.Reject(request, reason);

        // The levels above the class concern the other engines too, which do not know the class.
        var classUnit = units.UnitOf(reset.ClassSymbol);
        var elsewhere = classUnit == 0 ? reset : reset with { ClassSymbol = default, Levels = reset.Levels & ~ClassLevels };
        if (classUnit != 0 && elsewhere.Levels == 0)
            unit = classUnit;
        if (MustWait(unit))
            return false;
        if (!_resets.TryCount(new ResetKey(reset.Levels, reset.Efid, reset.ClassSymbol, reset.CustomGroup, unit), clock.NowNs))
            return routes.Reject(request, Reason.RepeatLimit);

        request.Tally = answers.BeginTally(RoutesTo(unit).Length, Summary.Total);
        foreach (var route in RoutesTo(unit))
            Send(route, request, encoder.Encode(route.Link.Unit == classUnit ? reset : elsewhere));
        return true;
    }

    private static RequestDetail DetailOf(in MassCancel cancel)
    {
        if (cancel.Kind == MassCancelKind.Purge)
            return RequestDetail.Purge;
        return cancel.ClassSymbol.IsEmpty ? RequestDetail.MassCancelOfAllClasses : RequestDetail.MassCancelOfClass;
    }

    private ReadOnlySpan<Route> RoutesTo(int unit) => unit == EveryUnit ? routes.All : routes.Only(unit);

    private Reason? CheckTarget(Symbol classSymbol, int unit)
    {
        var classUnit = units.UnitOf(classSymbol);
        if (classUnit == 0 && !classSymbol.IsEmpty)
            return Reason.UnknownClass;
        var isRightUnit = unit == EveryUnit || (classUnit == 0 ? routes.To(unit) is not null : unit == classUnit);
        return isRightUnit ? null : Reason.WrongUnit;
    }

    private bool MustWait(int unit)
    {
        foreach (var route in RoutesTo(unit))
        {
            if (route.IsUp && route.MustWait())
                return true;
        }

        return false;
    }

    private void Send(Route route, in PendingRequest request, ReadOnlySpan<byte> message)
    {
        if (route.IsUp)
            route.Send(request, message);
        else
            answers.SettleLost(request, hadNoEffect: true);
    }

    private readonly record struct ResetKey(ResetLevels Levels, Efid Efid, Symbol Class, ushort CustomGroup, int Unit);

    private readonly record struct CancelKey(
        Efid Efid, Symbol Class, Books Books, Flag KeepGoodTill, int Unit, Flag Lockout, UInt128 Groups, UInt128 MoreGroups)
    {
        public static CancelKey Of(in MassCancel cancel, ReadOnlySpan<ushort> groups, int unit)
        {
            Span<UInt128> packed = [0, 0];
            groups.CopyTo(MemoryMarshal.Cast<UInt128, ushort>(packed));
            return new(
                cancel.Efid, cancel.ClassSymbol, cancel.Books, cancel.KeepGoodTill, unit, cancel.Lockout, packed[0], packed[1]);
        }
    }
}
