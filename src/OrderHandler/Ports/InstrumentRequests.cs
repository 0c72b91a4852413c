using Gavel.Protocol;

namespace Gavel.OrderHandler;

/// <summary>
/// One port's requests to find or create a complex instrument or a FLEX series, taken as <see cref="OrderPort"/> takes its
/// requests. Their ids name no order, so they claim nothing.
/// </summary>
internal sealed class InstrumentRequests(
    PortRules rules, Admission admission, PortRoutes routes, SeriesUnits units, RequestEncoder encoder)
{
    /// <summary>Those of a FLEX instrument. The engine holds the others to fewer.</summary>
    public const int MaxLegs = 100;

    public bool TryDefine(DefineInstrument instrument, ReadOnlySpan<DefineInstrument.LegsEntry> legs)
    {
        (instrument.Port, instrument.Efid) = (rules.Id, rules.OrDefault(instrument.Efid));
        var request = new PendingRequest { Kind = RequestKind.Instrument, ClOrdId = instrument.ClOrdId, Efid = instrument.Efid };
        return (admission.CheckDefinition(instrument.Efid) ?? CheckLegs(legs)) is { } reason
            ? routes.Reject(request, reason)
            : routes.TrySend(units.UnitOf(legs[0].Series), request, encoder.Encode(instrument, legs));
    }

    public bool TryDefine(DefineFlexSeries series)
    {
        (series.Port, series.Efid) = (rules.Id, rules.OrDefault(series.Efid));
        var request = new PendingRequest { Kind = RequestKind.Instrument, ClOrdId = series.ClOrdId, Efid = series.Efid };
        var unit = units.UnitOf(series.ClassSymbol);
        return (admission.CheckDefinition(series.Efid) ?? (unit == 0 ? Reason.UnknownClass : null)) is { } reason
            ? routes.Reject(request, reason)
            : routes.TrySend(unit, request, encoder.Encode(series));
    }

    private Reason? CheckLegs(ReadOnlySpan<DefineInstrument.LegsEntry> legs)
    {
        if (legs.Length is < 2 or > MaxLegs)
            return Reason.BadLegs;
        foreach (var leg in legs)
        {
            if (units.UnitOf(leg.Series) == 0)
                return Reason.UnknownSeries;
            if (units.UnitOf(leg.Series) != units.UnitOf(legs[0].Series))
                return Reason.LegsInSeveralClasses;
        }

        return null;
    }
}
