using Gavel.OrderHandler;
using Gavel.Protocol;
using Gavel.Protocol.Boe;
using Gavel.Venue;

namespace Gavel.Gateway;

/// <summary>Reads BOE's two ways of naming a series: its feed symbol, or its OSI root with expiry, strike and kind.</summary>
internal sealed class SymbolLookup(SeriesCatalog catalog, SeriesUnits units, bool takesFlex = false)
{
    private const int MaxRootLength = 6;
    private const string FlexFault = "Symbol is FLEX, which cannot be traded over BOE";

    /// <summary>Finds a simple series. Returns null, or the fault of fields that fit neither form or name another kind.</summary>
    /// <param name="series">Zero, or an id that is not listed, if they name no series. The order handler rejects both.</param>
    public string? Find(in Text8 symbol, uint maturityDate, Price strike, BoePutOrCall putOrCall, out int series)
    {
        series = 0;
        var text = BoeText.Trim(symbol);
        if (text.IsEmpty)
            return "Symbol is blank";
        if (maturityDate == 0 && putOrCall == BoePutOrCall.Blank && strike.IsZero)
        {
            if (!TryRead(text, out series) || !SeriesIds.IsCreated(series))
                return null;
            if (SeriesIds.IsFlex(series) && !takesFlex)
                return FlexFault;
            return SeriesIds.IsComplex(series) ? "Symbol is a complex instrument, not a series" : null;
        }

        if (maturityDate == 0)
            return "MaturityDate is needed with StrikePrice or PutOrCall";
        if (strike <= Price.Zero)
            return "StrikePrice is needed with MaturityDate";
        if (putOrCall is not (BoePutOrCall.Put or BoePutOrCall.Call))
            return "PutOrCall must be 0 or 1 with MaturityDate";

        var kind = putOrCall == BoePutOrCall.Call ? PutOrCall.Call : PutOrCall.Put;
        if (text.Length > MaxRootLength)
            return null;
        var osi = new OsiSymbol(Symbol.From(text), (int)maturityDate, kind, strike);
        series = catalog.TryFind(osi, out var listed) ? listed.Id : units.FindAdded(osi);
        return null;
    }

    /// <summary>The same for a complex instrument, which has only its feed symbol.</summary>
    public string? FindInstrument(in Text8 symbol, out int instrument)
    {
        var text = BoeText.Trim(symbol);
        if (!TryRead(text, out instrument))
            return text.IsEmpty ? "Symbol is blank" : null;
        if (SeriesIds.IsFlex(instrument) && !takesFlex)
            return FlexFault;
        return SeriesIds.IsComplex(instrument) ? null : "Symbol is a series, not a complex instrument";
    }

    private bool TryRead(ReadOnlySpan<byte> feedSymbol, out int series) =>
        FeedSymbol.TryRead(feedSymbol, out series) && units.UnitOf(series) != 0;
}
