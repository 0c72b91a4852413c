using Gavel.Protocol;

namespace Gavel.OrderHandler;

/// <summary>
/// One port's requests to find or create a complex instrument or a FLEX series, taken as <see cref="OrderPort"/> takes its
/// requests. Their ids name no order, so they claim nothing.
/// </summary>
internal sealed class InstrumentRequests(PortRules rules, Admission admission, PortRoutes routes, SeriesUnits units)
{
    /// <summary>Those of a FLEX instrument. The engine holds the others to fewer.</summary>
    public const int MaxLegs = 100;

    private readonly byte[] _message = new byte[EngineLink.MaxRequestLength];

    public bool TryDefine(DefineInstrument instrument, ReadOnlySpan<DefineInstrument.LegsEntry> legs)
    {
        (instrument.Port, instrument.Efid) = (rules.Id, rules.OrDefault(instrument.Efid));
        var request = new PendingRequest { Kind = RequestKind.Instrument, ClOrdId = instrument.ClOrdId, Efid = instrument.Efid };
        if ((admission.CheckDefinition(instrument.Efid) ?? CheckLegs(legs)) is { } reason)
            return routes.Reject(request, reason);

        var writer = new SbeWriter(_message);
        writer.Write(instrument);
        legs.CopyTo(writer.WriteEntries<DefineInstrument.LegsEntry>(legs.Length));
        return routes.TrySend(units.UnitOf(legs[0].Series), request, writer.Written);
    }

    public bool TryDefine(DefineFlexSeries series)
    {
        (series.Port, series.Efid) = (rules.Id, rules.OrDefault(series.Efid));
        var request = new PendingRequest { Kind = RequestKind.Instrument, ClOrdId = series.ClOrdId, Efid = series.Efid };
        var unit = units.UnitOf(series.ClassSymbol);
        if ((admission.CheckDefinition(series.Efid) ?? (unit == 0 ? Reason.UnknownClass : null)) is { } reason)
            return routes.Reject(request, reason);

        var writer = new SbeWriter(_message);
        writer.Write(series);
        return routes.TrySend(unit, request, writer.Written);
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
