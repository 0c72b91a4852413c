using Gavel.Protocol;
using Gavel.Transport;

namespace Gavel.OrderHandler;

/// <summary>Decides whether one port's request may go to an engine. Each check returns null, or the reason why not.</summary>
internal sealed class Admission(PortRules rules, OrderDirectory directory, SeriesUnits series, IClock clock)
{
    private readonly RateWindow _rate = new(rules.MessagesPerSecond);

    public bool IsOverRateLimit => _rate.IsFull(clock.NowNs);

    public void CountMessage() => _rate.Count(clock.NowNs);

    /// <param name="unit">That of the order's series.</param>
    public Reason? CheckNew(RequestKind kind, in ClOrdId name, Efid efid, int quantity, int unit)
    {
        if (IsOverRateLimit)
            return Reason.RateLimit;
        return unit == 0 ? Reason.UnknownSeries : CheckOrder(kind, name, efid, quantity, unit);
    }

    public Reason? Check(in ModifyOrder modify) =>
        CheckOrder(RequestKind.Modify, modify.ClOrdId, modify.Efid, modify.Quantity, directory.UnitOf(modify.OrigClOrdId));

    /// <param name="unit">That of the first entry.</param>
    public Reason? CheckQuotes(Efid efid, ReadOnlySpan<QuoteUpdate.EntriesEntry> entries, int unit)
    {
        if (rules.Check(RequestKind.Quote, efid) is { } reason)
            return reason;
        foreach (ref readonly var entry in entries)
        {
            var entryUnit = series.UnitOf(entry.Series);
            if (entryUnit == 0 || SeriesIds.IsCreated(entry.Series))
                return Reason.UnknownSeries;
            if (entryUnit != unit)
                return Reason.WrongUnit;
            if (entry.Quantity > rules.MaxOrderQuantity)
                return Reason.OverPortMaximum;
        }

        return null;
    }

    /// <summary>Of a complex instrument or a FLEX series, whatever its terms.</summary>
    public Reason? CheckDefinition(Efid efid) => IsOverRateLimit ? Reason.RateLimit : rules.Check(RequestKind.Instrument, efid);

    private Reason? CheckOrder(RequestKind kind, in ClOrdId name, Efid efid, int quantity, int unit)
    {
        if (rules.Check(kind, efid) is { } reason)
            return reason;
        if (quantity > rules.MaxOrderQuantity)
            return Reason.OverPortMaximum;
        return directory.IsTakenElsewhere(name, unit) ? Reason.DuplicateId : null;
    }
}
