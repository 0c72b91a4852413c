namespace Gavel.Matching.Tests;

// The trading day and the operator. A story begins on the first day; series A expires after the twentieth, and B after the first.
internal sealed partial class Cast
{
    private const int FirstDay = 20270104;

    private int _tradingDate = FirstDay;

    /// <summary>Opening updates are told only after the line <c>updates</c>.</summary>
    public bool TellsUpdates { get; private set; }

    private static byte[] Operate(Operation operation, int value = 0, int series = 0) =>
        Encode.Message(new Operate { RequestId = 1, ClassSymbol = Xyz, Operation = operation, Value = value, Series = series });

    /// <summary>Of the story's nth execution, in series A.</summary>
    private static byte[] Bust(int nth) => Encode.Message<BustTrade, BustTrade.PartiesEntry>(
        new BustTrade { RequestId = 1, ExecId = Feeds.FeedNarrator.BeforeFirstExecution + nth, Series = 1 }, []);

    private static UnderlyingPrice UnderlyingPriceOf(Words words) =>
        new() { ClassSymbol = Xyz, Bid = words.Price("bid"), Ask = words.Price("ask"), Last = words.Price("last") };

    private static Sessions SessionsOf(Words words) =>
        words.Has("all-hours") ? Sessions.All : words.Has("and-curb") ? Sessions.RegularAndCurb : Sessions.Regular;

    private byte[] DayCommand(Words words)
    {
        TellsUpdates |= words.Verb == "updates";
        return words.Verb switch
        {
            "updates" => Encode.Message(new OtherTraffic()),
            "queue" => Step(DayStep.Queue, Words.ToEnum<Session>(words.Next()), words.Has("next-day")),
            "start" => Encode.Message(new StepDay { Step = DayStep.Start, ClosesNs = words.Number("closes") * 1_000_000L }),
            "close" or "end-day" or "settlement-cutoff" or "release-at-the-close" => Step(Words.ToEnum<DayStep>(words.Verb)),
            "resume" when words.Has("all") => Encode.Message(new Operate { RequestId = 1, Operation = Operation.Resume }),
            "trigger" or "resume" => Operate(Words.ToEnum<Operation>(words.Verb)),
            "halt" => Operate(Operation.Halt, words.Number("for")),
            "compel" or "mark-settlement" => Operate(Words.ToEnum<Operation>(words.Verb), series: SeriesOf(words)),
            "set" => Operate(Words.ToEnum<Operation>(words.Next()), words.Number()),
            "price" => Encode.Message(UnderlyingPriceOf(words)),
            "bust" => Bust(words.Number()),
            "list" => Encode.Message(
                new AddSeries { RequestId = 1, ClassSymbol = Xyz, Series = SeriesOf(words), Expiry = FirstDay }),
            _ => throw new ArgumentException($"No such verb: {words.Verb}"),
        };
    }

    private byte[] Step(DayStep step, Session session = default, bool nextDay = false) =>
        Encode.Message(new StepDay { Step = step, Session = session, TradingDate = _tradingDate += nextDay ? 1 : 0 });
}
