using System.Numerics;
using Gavel.Protocol;

namespace Gavel.Matching;

/// <summary>Checks and answers requests for a complex instrument or a FLEX series. Equal terms give the same one.</summary>
internal sealed partial class InstrumentEntry(Listings listings, Instruments instruments, Reports reports)
{
    private readonly Dictionary<ushort, (int Date, int Count)> _createdOnPort = [];

    public void DefineComplex(ReadOnlySpan<byte> command)
    {
        var reader = new SbeReader(command);
        var request = reader.Read<DefineInstrument>();
        var reason = ReadLegs(ref reader, out var legs);
        if (reason == Reason.None)
            reason = Check(legs);
        if (reason != Reason.None)
        {
            reports.Rejected(RequestKind.Instrument, request.Port, request.ClOrdId, request.Efid, reason);
            return;
        }

        Array.Sort(legs);
        var isInverted = legs[0].Ratio < 0;
        if (isInverted)
            legs = Array.ConvertAll(legs, leg => leg with { Ratio = -leg.Ratio });
        var instrument = instruments.Find(legs);
        if (instrument is null && TryCount(request.Port, legs[0].Series.Class))
            instrument = instruments.Create(legs);
        Answer(request.Port, request.ClOrdId, request.Efid, instrument, isInverted);
    }

    public void DefineFlex(in DefineFlexSeries request)
    {
        var terms = listings.FindClass(request.ClassSymbol) is { } optionClass ? FlexTerms.Of(request, optionClass) : null;
        var series = terms is null ? null : instruments.Find(terms);
        var reason = terms is null ? Reason.UnknownClass : series is null ? terms.Check() : Reason.None;
        if (reason != Reason.None)
        {
            reports.Rejected(RequestKind.Instrument, request.Port, request.ClOrdId, request.Efid, reason);
            return;
        }

        if (series is null && TryCount(request.Port, terms!.Class))
            series = instruments.Create(terms);
        Answer(request.Port, request.ClOrdId, request.Efid, series, isInverted: false);
    }

    private static Reason Check(Leg[] legs)
    {
        var hasFlex = legs.Any(leg => leg.Series.IsFlex);
        if (legs.Length < 2 || (!hasFlex && legs.Length > Limits.Legs) || legs.CountBy(leg => leg.Series).Count() < legs.Length)
            return Reason.BadLegs;

        var (first, optionClass) = (legs[0].Series, legs[0].Series.Class);
        var commonFactor = legs.Aggregate(BigInteger.Zero, (factor, leg) => BigInteger.GreatestCommonDivisor(factor, leg.Size));
        return commonFactor != 1 ? Reason.BadRatio
            : legs.Any(leg => leg.Series.Class != optionClass) ? Reason.LegsInSeveralClasses
            : legs.Any(leg => leg.Series.IsExpired) ? Reason.SeriesExpired
            : legs.Any(leg => leg.Series.IsInPercent != first.IsInPercent) ? Reason.BadFlexTerms
            : optionClass.Day.IsClosed ? Reason.MarketClosed
            : !hasFlex && !optionClass.Complex.TakesNonconforming && !Strategy.IsConforming(legs) ? Reason.Nonconforming
            : Reason.None;
    }

    private Reason ReadLegs(ref SbeReader reader, out Leg[] legs)
    {
        var count = reader.ReadGroup<DefineInstrument.LegsEntry>();
        legs = new Leg[Math.Min(count, Limits.FlexLegs)];
        if (count > legs.Length)
            return Reason.BadLegs;
        foreach (ref var leg in legs.AsSpan())
        {
            var entry = reader.ReadEntry<DefineInstrument.LegsEntry>();
            if (listings.FindAny(entry.Series) is not ({ } series and not ComplexInstrument))
                return Reason.UnknownSeries;
            if (entry.Ratio is 0 or > Limits.LargestQuantity or < -Limits.LargestQuantity)
                return Reason.BadRatio;
            leg = new Leg(series, entry.Ratio);
        }

        return Reason.None;
    }

    private int CreatedToday(ushort port, OptionClass optionClass) =>
        _createdOnPort.TryGetValue(port, out var created) && created.Date >= optionClass.Day.TradingDate ? created.Count : 0;

    private bool TryCount(ushort port, OptionClass optionClass)
    {
        var count = CreatedToday(port, optionClass);
        if (count >= Limits.InstrumentsPerPortAndDay || instruments.Count >= Limits.InstrumentsPerEngine)
            return false;
        _createdOnPort[port] = (Math.Max(optionClass.Day.TradingDate, _createdOnPort.GetValueOrDefault(port).Date), count + 1);
        return true;
    }

    private void Answer(ushort port, in ClOrdId id, Efid efid, Series? series, bool isInverted)
    {
        if (series is null)
            reports.Rejected(RequestKind.Instrument, port, id, efid, Reason.TooManyInstruments);
        else
            reports.Defined(port, id, series, isInverted, CreatedToday(port, series.Class));
    }
}
