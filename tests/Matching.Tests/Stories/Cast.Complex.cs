namespace Gavel.Matching.Tests;

// More series, complex instruments and FLEX. Orders go to the instrument or FLEX series that was last defined.
//   series C call 55 root=XYZW      it expires with A, unless days= says how long after the first day
//   complex S A -2C
//   flex F call 10.01 european
//   buy b1 10 @1.25 period=3000 legs=F:1.00
internal sealed partial class Cast
{
    private readonly Dictionary<string, int> _created = [];
    private string _current = "A";

    public void NoteCreated(string name, int series) => _created[_current = name] = series;

    public string NameOf(int series) =>
        SeriesIds.IsCreated(series) ? _created.First(pair => pair.Value == series).Key : $"{(char)('@' + series)}";

    private static DefineClass WithComplexSettings(DefineClass settings, Words words) => settings with
    {
        NetTicks = words.Choice<TickTable>("net-ticks"),
        LeggingMaxLegs = (byte)words.Number("legging"),
        RefusesNonconforming = words.Flag("conforming-only"),
        NonconformingMayLeg = words.Flag("nonconforming-legs"),
        StopMayJoinSbbo = words.Flag("stop-joins"),
        RestrictsResponders = words.Flag("restricted"),
        MayNotRest = words.Choice<Capacities>("no-rest"),
        MayNotAuction = words.Choice<Capacities>("no-auction"),
        DebitCreditBuffer = words.Price("debit-buffer"),
        SkipsCalendars = words.Flag("no-calendars"),
        ComplexOpenDelayMs = words.Number("complex-delay"),
        FlexCrossIsFirm = words.Flag("firm-flex"),
    };

    private static NewOrder WithComplexTerms(NewOrder order, Words words)
    {
        var (above, below, drill) = (words.Option("above"), words.Option("below"), words.Option("drill"));
        if ((above ?? below) is { } threshold)
        {
            (order.Type, order.StopPrice) = (OrderType.StopLimit, Words.ToPrice(threshold));
            order.Trigger = above is null ? StopTrigger.UnderlyingBelow : StopTrigger.UnderlyingAbove;
        }

        if (SeriesIds.IsCreated(order.Series) && !words.Has("coa"))
            order.Instructions &= ~Instructions.Expose;
        order.Instructions |= (words.Has("complex-only") ? Instructions.ComplexOnly : 0)
            | (drill is null ? 0 : Instructions.OwnDrillBuffer);
        order.DrillBufferCents = (int)Words.ToPrice(drill ?? "-").WholeCents;
        order.MaxContracts = words.Number("port-max");
        return order;
    }

    private int IdOf(string name) => _created.GetValueOrDefault(name, name[0] - '@');

    private int SeriesOf(Words words, string otherwise = "A") => IdOf(words.Option("series") ?? otherwise);

    private byte[] ListSeries(Words words) => Encode.Message(new ListSeries
    {
        Series = IdOf(words.Next()),
        PutOrCall = Words.ToEnum<PutOrCall>(words.Next()),
        Strike = words.Price(),
        Expiry = FirstDay + words.Number("days", 19),
        ClassSymbol = Xyz,
        Root = Symbol.From(words.Option("root") ?? "XYZ"),
    });

    private byte[] Complex(Words words) => Encode.Message(
        new DefineInstrument { Port = 1, ClOrdId = ClOrdId.From(words.Next()) },
        words.Rest().Select(leg => new DefineInstrument.LegsEntry
        {
            Series = IdOf(leg[^1..]),
            Ratio = leg[..^1] switch { "" => 1, "-" => -1, var ratio => Words.ToNumber(ratio) },
        }).ToArray());

    private static byte[] Flex(Words words) => Encode.Message(new DefineFlexSeries
    {
        Port = 1,
        ClOrdId = ClOrdId.From(words.Next()),
        ClassSymbol = Xyz,
        PutOrCall = Words.ToEnum<PutOrCall>(words.Next()),
        Strike = words.Price(),
        Expiry = FirstDay + words.Number("days", 19),
        Exercise = words.Has("american") ? ExerciseStyle.American : ExerciseStyle.European,
        Settlement = words.Choice<Settlement>("settlement"),
        Percentage = words.Flag("percent"),
    });

    private byte[] OrderOrFlexOrder(Words words)
    {
        var order = Order(words, words.Next(), Words.ToEnum<Side>(words.Verb), Capacity.Firm);
        if (words.Option("period") is not { } period)
            return Encode.Message(order);
        var flex = new NewFlexOrder
        {
            Port = order.Port,
            Efid = order.Efid,
            ClOrdId = order.ClOrdId,
            Side = order.Side,
            Capacity = order.Capacity,
            Series = order.Series,
            Price = order.Price,
            Quantity = order.Quantity,
            PeriodMs = Words.ToNumber(period),
        };
        var prices = Items(words, "legs")
            .Select(leg => new NewFlexOrder.LegPricesEntry { Series = IdOf(leg[0]), Price = Words.ToPrice(leg[1]) });
        return Encode.Message(flex, prices.ToArray());
    }
}
