using Gavel.Protocol;
using Gavel.Protocol.Boe;

namespace Gavel.Gateway;

/// <summary>Turns a member's NewComplexInstrument into the schema's request. The engine judges the legs as a whole.</summary>
internal static class InstrumentTranslation
{
    public const int MaxLegs = 16;

    /// <summary>Returns null, or the first fault.</summary>
    /// <param name="entries">Room for <see cref="MaxLegs"/>. It gets one for each leg.</param>
    public static string? Translate(
        in BoeNewComplexInstrument instrument,
        ReadOnlySpan<BoeLeg> legs,
        SymbolLookup symbols,
        out DefineInstrument request,
        Span<DefineInstrument.LegsEntry> entries)
    {
        request = new DefineInstrument { ClOrdId = instrument.ClOrdID, Efid = instrument.ClearingFirm };
        var fault = Fields.ClOrdId(instrument.ClOrdID) ?? (legs.Length is >= 2 and <= MaxLegs ? null : "LegCnt must be 2 to 16");
        for (var i = 0; i < legs.Length && fault is null; i++)
            fault = Translate(legs[i], symbols, out entries[i]);
        return fault;
    }

    public static string? Translate(in BoeLeg leg, SymbolLookup symbols, out DefineInstrument.LegsEntry entry)
    {
        var putOrCall = BoeText.Trim(leg.CFICode) switch
        {
            [(byte)'O', (byte)'C'] => BoePutOrCall.Call,
            [(byte)'O', (byte)'P'] => BoePutOrCall.Put,
            _ => BoePutOrCall.Blank,
        };
        var symbolFault = symbols.Find(leg.Symbol, leg.MaturityDate, leg.StrikePrice, putOrCall, out var series);
        entry = new() { Series = series, Ratio = leg.SignedRatio };

        return CfiCode(leg, isOsi: putOrCall != BoePutOrCall.Blank)
            ?? ((char)leg.Side is '5' or '6' ? "Side 5 or 6: stock legs are not supported" : Fields.Side(leg.Side))
            ?? (Fields.IsQuantity(leg.RatioQty) ? null : "RatioQty must be 1 to 999,999")
            ?? symbolFault;
    }

    private static string? CfiCode(in BoeLeg leg, bool isOsi) => BoeText.Trim(leg.CFICode) switch
    {
        [(byte)'E', ..] => "CFICode E: stock legs are not supported",
        _ when isOsi => leg.MaturityDate != 0 ? null : "MaturityDate is needed with CFICode OC or OP",
        [] or [(byte)'O'] => leg.MaturityDate == 0 ? null : "CFICode must be OC or OP with MaturityDate",
        _ => "CFICode must be O, OC, OP or E",
    };
}
