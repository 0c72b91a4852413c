using System.Globalization;
using System.Text;
using Gavel.Protocol;
using Gavel.Protocol.Pitch;
using Gavel.Venue;

namespace Gavel.Engine;

/// <summary>The messages that say what a symbol stands for. Those of what members create are encoded once, and kept.</summary>
internal static class Definitions
{
    private const byte FlexLeg = (byte)'X';

    public static SymbolMapping Of(ListedSeries series) => new()
    {
        FeedSymbol = PitchText.Symbol(series.Id),
        OsiSymbol = Text<Text21>(series.Osi.ToPaddedString()),
        SymbolCondition = PitchCodes.NormalSymbol,
        Underlying = Underlying(series.ClassSymbol),
    };

    /// <summary>Only a FLEX instrument can have too many legs for one message.</summary>
    public static byte[][] Of(Instrument instrument)
    {
        var isFlex = SeriesIds.IsFlex(instrument.Id);
        var legs = Array.ConvertAll(instrument.Legs, leg => new ComplexLeg
        {
            Symbol = PitchText.WideSymbol(leg.Series),
            Ratio = leg.Ratio,
            SecurityType = isFlex && SeriesIds.IsFlex(leg.Series) ? FlexLeg : PitchCodes.Option,
        });
        var (id, underlying) = (PitchText.Symbol(instrument.Id), Underlying(instrument.Class));
        if (!isFlex)
        {
            var definition = new ComplexInstrumentDefinition
            {
                ComplexId = id,
                Underlying = underlying,
                ComplexInstrumentType = Text<Text4>("O"),
                LegCount = (byte)legs.Length,
            };
            return [Encode(definition, legs)];
        }

        var parts = legs.Chunk(ComplexFlexInstrumentDefinition.MaxLegsPerMessage).ToList();
        var flex = new ComplexFlexInstrumentDefinition
        {
            ComplexId = id,
            Underlying = underlying,
            ComplexInstrumentType = Text<Text4>(legs.All(leg => leg.SecurityType == FlexLeg) ? "X" : "B"),
            LegCount = (byte)legs.Length,
            MessageCount = (byte)parts.Count,
        };
        return [.. parts.Select((part, i) =>
            Encode(flex with { MessageNumber = (byte)(i + 1), MessageLegCount = (byte)part.Length }, part))];
    }

    public static byte[][] Of(in FlexSeriesListed series)
    {
        var isPercentage = series.Percentage == Flag.Yes;
        var expiry = series.Expiry.ToString("D8", CultureInfo.InvariantCulture);
        var strike = isPercentage ? "        " : (series.Strike.Mantissa / 10).ToString("D8", CultureInfo.InvariantCulture);
        var definition = new FlexInstrumentDefinition
        {
            FeedSymbol = PitchText.Symbol(series.Series),
            OsiRoot = Text<Text6>(series.ClassSymbol.ToString()),
            Year = Text<Text2>(expiry[2..4]),
            Month = Text<Text2>(expiry[4..6]),
            Day = Text<Text2>(expiry[6..]),
            CallPutIndicator = (byte)(series.PutOrCall == PutOrCall.Call ? 'C' : 'P'),
            DollarStrike = Text<Text5>(strike[^8..^3]),
            DecimalStrike = Text<Text3>(strike[^3..]),
            SymbolCondition = PitchCodes.NormalSymbol,
            Underlying = Underlying(series.ClassSymbol),
            ExerciseStyle = (byte)(series.Exercise == ExerciseStyle.American ? 'A' : 'E'),
            SettlementType = (byte)(series.Settlement == Protocol.Settlement.Am ? 'A' : 'P'),
            Percentage = isPercentage ? uint.CreateSaturating(series.Strike.Mantissa) : 0,
            ObservationDay = Text<Text2>(""),
            CreationDay = Text<Text2>(""),
            BitFields = (byte)(isPercentage ? 1 : 0),
        };
        return [Encode(definition, [])];
    }

    private static Text8 Underlying(Symbol symbol) => PitchText.Of<Text8>(symbol);

    private static T Text<T>(string text) where T : unmanaged => PitchText.Of<T>(Encoding.ASCII.GetBytes(text));

    private static byte[] Encode<T>(T message, ComplexLeg[] legs) where T : unmanaged, IPitchMessage =>
        new PitchWriter(unit: 0).Add<T, ComplexLeg>(message, legs).ToArray();
}
