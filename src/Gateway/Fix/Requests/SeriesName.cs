using Gavel.Protocol;
using Gavel.Protocol.Boe;
using Gavel.Protocol.Fix;
using Gavel.Venue;
using QuickFix;

namespace Gavel.Gateway.Fix;

/// <summary>How a message or a leg names a series: by a feed symbol alone, or by a root with the other three.</summary>
internal readonly record struct SeriesName(Text8 Symbol, uint Expiry, Price Strike, BoePutOrCall PutOrCall)
{
    /// <summary>A FLEX root is its class's symbol behind a digit, which gives the exercise style and the settlement.</summary>
    public bool HasFlexRoot => Expiry != 0 && this is { Symbol: var root } && root[0] is >= (byte)'1' and <= (byte)'6';

    public static SeriesName Of(int series) => new() { Symbol = BoeText.SymbolOf(series) };

    public static SeriesName Of(FieldMap message)
    {
        if (OsiSymbol.TryParse(message.Find(Tag.Symbol), out var osi))
            return Of(osi);

        var kind = message.Has(Tag.PutOrCall) ? (BoePutOrCall)message.Letter(Tag.PutOrCall) : KindOf(message.Find(Tag.CFICode));
        return new(message.Text<Text8>(Tag.Symbol), ExpiryOf(message), message.Price(Tag.StrikePrice), kind);
    }

    public static SeriesName OfLeg(FieldMap leg)
    {
        if (OsiSymbol.TryParse(leg.Find(Tag.LegSymbol), out var osi))
            return Of(osi);

        var kind = KindOf(leg.Find(Tag.LegCFICode));
        return new(leg.Text<Text8>(Tag.LegSymbol), leg.Date(Tag.LegMaturityDate), leg.Price(Tag.LegStrikePrice), kind);
    }

    /// <summary>The terms that a FLEX root stands for.</summary>
    public DefineFlexSeries ToFlex(bool isInPercent)
    {
        var root = Symbol.ToString();
        if (PutOrCall is not (BoePutOrCall.Put or BoePutOrCall.Call))
            throw new RequestFaultException("A FLEX series must be a put or a call");

        return new DefineFlexSeries
        {
            ClassSymbol = TagValues.Text<Symbol>(root[1..], Tag.Symbol),
            Expiry = (int)Expiry,
            Strike = Strike,
            PutOrCall = PutOrCall == BoePutOrCall.Call ? Protocol.PutOrCall.Call : Protocol.PutOrCall.Put,
            Exercise = root[0] is '1' or '3' ? ExerciseStyle.American : ExerciseStyle.European,
            Settlement = root[0] switch
            {
                '1' or '2' => Protocol.Settlement.Am,
                '3' or '4' => Protocol.Settlement.Pm,
                _ => throw new RequestFaultException(Reason.AsianOrCliquet),
            },
            Percentage = Fields.ToFlag(isInPercent),
        };
    }

    private static SeriesName Of(OsiSymbol osi) => new(
        Text8.From(osi.Root.ToString()),
        (uint)osi.Expiry,
        osi.Strike,
        osi.PutOrCall == Protocol.PutOrCall.Call ? BoePutOrCall.Call : BoePutOrCall.Put);

    private static BoePutOrCall KindOf(string? cfiCode) => cfiCode switch
    {
        ['O', 'C', ..] => BoePutOrCall.Call,
        ['O', 'P', ..] => BoePutOrCall.Put,
        _ => BoePutOrCall.Blank,
    };

    private static uint ExpiryOf(FieldMap message)
    {
        if (message.Has(Tag.MaturityDate) || message.Find(Tag.MaturityMonthYear) is not { } month)
            return message.Date(Tag.MaturityDate);
        if (month.Length == "YYYYMMDD".Length)
            return message.Date(Tag.MaturityMonthYear);

        message.Require(Tag.MaturityDay);
        var date = (message.Whole(Tag.MaturityMonthYear, highest: 999_999) * 100) + message.Whole(Tag.MaturityDay, highest: 31);
        return TagValues.Date(date, Tag.MaturityMonthYear);
    }
}
