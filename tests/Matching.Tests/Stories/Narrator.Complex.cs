namespace Gavel.Matching.Tests;

// Complex and FLEX events. A complex trade lists its leg prices; in legging its other side is "legs", and the leg trades follow.
internal sealed partial class Narrator
{
    private string? ComplexLine(ReadOnlySpan<byte> message)
    {
        var reader = new SbeReader(message);
        switch (Schema.TemplateOf(message))
        {
            case Template.InstrumentDefined:
                var defined = reader.Read<InstrumentDefined>();
                cast.NoteCreated(defined.ClOrdId.ToString(), defined.Series);
                var known = cast.NameOf(defined.Series);
                return known != defined.ClOrdId.ToString() || defined.Inverted == Flag.Yes
                    ? $"it is {known}{(defined.Inverted == Flag.Yes ? ", inverted" : "")}"
                    : null;
            case Template.ComplexTrade:
                var trade = reader.Read<ComplexTrade>();
                var legs = new List<string>();
                for (var left = reader.ReadGroup<ComplexTrade.LegsEntry>(); left > 0; left--)
                {
                    var leg = reader.ReadEntry<ComplexTrade.LegsEntry>();
                    legs.Add($"{cast.NameOf(leg.Series)} {leg.Price}");
                }

                var (buyer, seller) = (NameOrLegs(trade.BuyOrderId), NameOrLegs(trade.SellOrderId));
                return $"trade {trade.Quantity} @{trade.Price} {buyer} {seller} ({string.Join(", ", legs)})";
            case Template.InstrumentDelisted:
                return $"{cast.NameOf(reader.Read<InstrumentDelisted>().Series)} is delisted";
            case Template.ExecutionPriced:
                var priced = reader.Read<ExecutionPriced>();
                return $"{priced.ClOrdId} priced: {priced.Quantity} @{priced.Price}, strike {priced.Strike}";
            case Template.InstrumentListed or Template.FlexSeriesListed or Template.LegExecuted:
                return null;
            default:
                throw new InvalidOperationException($"No words for {Schema.TemplateOf(message)}");
        }
    }

    private string NameOrLegs(long orderId) => orderId == 0 ? "legs" : _orders[orderId];
}
