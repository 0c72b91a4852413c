using Gavel.Protocol;
using Gavel.Protocol.Pitch;

namespace Gavel.Engine;

/// <summary>
/// Tells the feed of complex instruments: once as they are listed, and then through the loop until they are delisted.
/// The feed has no FLEX. The publisher's thread owns it.
/// </summary>
internal sealed class InstrumentReports(AuctionFeed feed, SymbolLoop? symbols)
{
    private bool _hasNews;

    public static void Write(PitchWriter writer, Instrument instrument, uint timeOffset)
    {
        var definition = new ComplexInstrumentDefinition { TimeOffset = timeOffset, LegCount = (byte)instrument.Legs.Length };
        FeedSymbol.Write(instrument.Id, definition.ComplexId);
        var underlying = instrument.Class;
        PitchText.Write(underlying, definition.Underlying);
        PitchText.Write([PitchCodes.Option], definition.ComplexInstrumentType);

        Span<ComplexLeg> legs = stackalloc ComplexLeg[definition.LegCount];
        for (var i = 0; i < legs.Length; i++)
        {
            var leg = instrument.Legs[i];
            legs[i] = new() { Symbol = PitchText.WideSymbol(leg.Series), Ratio = leg.Ratio, SecurityType = PitchCodes.Option };
        }

        writer.Add<ComplexInstrumentDefinition, ComplexLeg>(definition, legs);
    }

    public void Report(Instrument listed, long timeNs)
    {
        if (SeriesIds.IsFlex(listed.Id))
            return;
        feed.Add(listed, timeNs);
        symbols?.Add(listed);
        _hasNews = true;
    }

    public void Report(in InstrumentDelisted delisted) => symbols?.Remove(delisted.Series);

    public void Flush()
    {
        if (_hasNews)
            feed.Flush();
        _hasNews = false;
    }
}
