using Gavel.OrderHandler;
using Gavel.Protocol;
using Gavel.Protocol.Boe;
using Gavel.Venue;

namespace Gavel.Gateway;

/// <summary>Reads BOE's two ways of naming a series: its feed symbol, or its OSI root with expiry, strike and kind.</summary>
internal sealed class SymbolLookup(SeriesCatalog catalog, SeriesUnits units)
{
    private const int MaxRootLength = 6;

    /// <summary>Returns null, or the fault of fields that fit neither form.</summary>
    /// <param name="series">Zero, or an id that is not listed, if they name no series. The order handler rejects both.</param>
    public string? Find(in Text8 symbol, uint maturityDate, Price strike, BoePutOrCall putOrCall, out int series)
    {
        series = 0;
        var text = BoeText.Trim(symbol);
        if (text.IsEmpty)
            return "Symbol is blank";
        if (maturityDate == 0 && putOrCall == BoePutOrCall.Blank && strike.IsZero)
        {
            _ = FeedSymbol.TryRead(text, out series);
            return null;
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
}
