namespace Gavel.Matching.Tests.Model;

/// <summary>Sets up one small case in a fresh matcher, with the audit looking on.</summary>
internal sealed class Desk
{
    private readonly Matcher _matcher = new();
    private readonly Audit _audit = new();
    private readonly List<Message> _history = [];
    private int _names;
    private long _nowNs;

    public Strategy Strategy => _audit.Strategies.Values.Single();

    public Synthetic Market => _audit.MarketOf(Strategy);

    /// <summary>Returns what the case reached. A failure gives its seed and every message.</summary>
    public static List<string> Play(int seed, Func<Random, Desk, IEnumerable<string>> play)
    {
        var (desk, reached) = (new Desk(), new List<string>());
        if (Record.Exception(() => reached.AddRange(play(new Random(seed), desk))) is { } fault)
            Assert.Fail($"Seed {seed}: {fault}\n{string.Join('\n', desk._history.Where(each => each.Body is not ListSeries))}");
        return reached;
    }

    /// <summary>Lists the class and one instrument, whose legs are series 1, 2 and so on.</summary>
    public void Open(DefineClass settings, int[] ratios)
    {
        foreach (var command in ComplexVenue.Start(settings with { Symbol = ComplexVenue.Symbol }))
            Send(command);
        Send(Message.Of(
            new DefineInstrument { Port = 1, Efid = ComplexVenue.Firms[0], ClOrdId = ClOrdId.From("define") },
            ratios.Select((ratio, i) => new DefineInstrument.LegsEntry { Series = i + 1, Ratio = ratio })));
    }

    /// <summary>A Firm's Day limit order.</summary>
    public NewOrder Order(int series, Side side, int quantity, decimal price) => new()
    {
        Port = 1,
        Efid = ComplexVenue.Firms[0],
        ClOrdId = ClOrdId.From($"n{++_names}"),
        Capacity = Capacity.Firm,
        Series = series,
        Side = side,
        Quantity = quantity,
        Price = Price.Dollars(price),
    };

    public List<Message> Send<T>(T command) where T : unmanaged, ISbeMessage => Send(Message.Of(command));

    public List<Message> EndAuction()
    {
        _nowNs = _matcher.NextDueNs;
        Assert.True(_matcher.TryDecide(_nowNs, _nowNs, out var decision));
        return Send(Message.Read(decision));
    }

    private List<Message> Send(Message command)
    {
        _history.Add(command);
        var events = Message.ReadAll(_matcher.Handle(command.Bytes, _nowNs, _nowNs));
        _history.AddRange(events);
        Assert.DoesNotContain(events, each => each.Body is Rejected);
        _audit.Check(command, events, _nowNs);
        return events;
    }
}
