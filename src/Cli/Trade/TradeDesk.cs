using Gavel.Client;
using Gavel.Venue;

namespace Gavel.Cli;

/// <summary>Carries out the commands of <c>gavel trade</c>. Each waits for its answer, so a script reads as a dialogue.</summary>
internal sealed class TradeDesk
{
    private static readonly TimeSpan AnswerPatience = TimeSpan.FromSeconds(30);

    /// <summary>Time for the fills behind an answer to be shown, and for the feed to catch up, before the next command.</summary>
    private static readonly TimeSpan Settling = TimeSpan.FromMilliseconds(50);

    private readonly ITradingSession _session;
    private readonly MarketView _market;
    private readonly Terminal _terminal;
    private readonly Blotter _blotter;
    private readonly FeedWatch _watch;

    /// <summary>Keeps this run's ids apart from those of orders that an earlier one left.</summary>
    private readonly string _prefix = Random.Shared.GetString("abcdefghjkmnpqrstuvwxyz", 2);
    private volatile Awaited? _awaited;
    private string? _lastSymbol;
    private string? _lastOrder;
    private int _lastNumber;

    public TradeDesk(ITradingSession session, MarketView market, Terminal terminal)
    {
        (_session, _market, _terminal, _blotter) = (session, market, terminal, new Blotter(market));
        _watch = new FeedWatch(market, _blotter, terminal);
    }

    /// <summary>Until the input ends or Ctrl-C. A script stops at its first bad line.</summary>
    public async Task RunAsync(CancellationToken stop)
    {
        var first = await Task.WhenAny(ReadCommandsAsync(stop), ShowReportsAsync(stop), _watch.RunAsync(stop));
        if (!stop.IsCancellationRequested)
            await first;
    }

    private async Task ReadCommandsAsync(CancellationToken stop)
    {
        for (var number = 1; await ReadLineAsync().WaitAsync(stop) is { } text; number++)
        {
            try
            {
                var line = new TradeLine(text);
                if (line.Verb() is var verb && verb is "quit" or "exit")
                    break;
                await ObeyAsync(verb, line, stop);
            }
            catch (Exception bad) when (bad is BadInputException or ArgumentException)
            {
                if (!_terminal.IsInteractive)
                    throw new BadInputException($"line {number}: {bad.Message}");
                _terminal.Say(bad.Message);
            }
        }
    }

    private Task<string?> ReadLineAsync() =>
        Task.Factory.StartNew(_terminal.ReadLine, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    private async Task ObeyAsync(string verb, TradeLine line, CancellationToken stop)
    {
        switch (verb)
        {
            case "": break;
            case "help" or "?": _terminal.Say(TradeLine.Help); break;
            case "series": Say(await _market.ListAsync(line.Rest(), stop)); break;
            case "book": Say(await _market.ShowAsync(line.End(Symbol(line)), stop)); break;
            case "orders": Say(_blotter.OpenOrders()); break;
            case "watch": Watch(line); break;
            case "wait": await Task.Delay((int)(1000 * line.End(line.Number("SECONDS", 0, 86_400, decimals: 3))), stop); break;
            case "buy": await AskAsync(NewOrder(Side.Buy, line), stop); break;
            case "sell": await AskAsync(NewOrder(Side.Sell, line), stop); break;
            case "spread": await AskAsync(NewSpread(line), stop); break;
            case "aim" or "sam": await AskAsync(NewCross(line, isSolicited: verb == "sam"), stop); break;
            case "respond": await AskAsync(await NewResponseAsync(line, stop), stop); break;
            case "modify": await AskAsync(line.End(new Modify(OrderId(line), line.Quantity(), line.Limit())), stop); break;
            case "cancel" when line.Takes("all"): await AskAsync(line.End(new MassCancel(NextId())), stop); break;
            case "cancel": await AskAsync(line.End(new Cancel(OrderId(line))), stop); break;
            default: throw line.Unknown();
        }
    }

    private Order NewOrder(Side side, TradeLine line)
    {
        var (quantity, symbol, limit) = (line.Quantity(), Symbol(line), line.Limit());
        return line.WithOptions(new Order("", symbol, side, quantity, limit, Capacity.Firm)) with { Id = NextId() };
    }

    private DefineInstrument NewSpread(TradeLine line)
    {
        List<Leg> legs = [];
        while (line.HasMore || legs.Count < 2)
            legs.Add(new Leg(Ratio: (int)line.Number("RATIO", -999_999, 999_999, decimals: 0), Symbol: Symbol(line)));
        return new DefineInstrument(NextId(), legs);
    }

    private Cross NewCross(TradeLine line, bool isSolicited)
    {
        var (side, quantity, symbol, price) = line.End((line.Side(), line.Quantity(), Symbol(line), line.Price()));
        var id = NextId();
        return new Cross(id, $"{id}-contra", symbol, side, quantity, price)
        {
            IsSolicited = isSolicited,
            ContraCapacity = isSolicited ? Capacity.BrokerDealer : Capacity.Firm,
        };
    }

    private async Task<Order> NewResponseAsync(TradeLine line, CancellationToken stop)
    {
        var auction = line.Takes("next") ? null : _watch.Find((long)line.Number("AUCTION", 1, long.MaxValue, decimals: 0));
        var (quantity, price) = line.End((line.Quantity(), line.Price()));
        if (auction is null)
        {
            var next = _watch.NextAuctionAsync();
            _terminal.Say("Waiting for an auction.");
            auction = await next.WaitAsync(stop);
        }

        var side = auction.Side == Side.Buy ? Side.Sell : Side.Buy;
        return new Order(NextId(), auction.Symbol, side, quantity, price, Capacity.Firm) { AuctionId = auction.AuctionId };
    }

    private void Watch(TradeLine line)
    {
        var (auctions, trades) = line.Takes("auctions") ? (true, false) : line.Takes("trades") ? (false, true)
            : line.Takes("off") ? (false, false) : (true, true);
        _watch.Show(auctions, trades, line.End(line.HasMore ? Symbol(line) : null));
    }

    private async Task AskAsync(Request request, CancellationToken stop)
    {
        if (request is Order order)
            _blotter.Sending(order);
        _lastOrder = request is Order or Cross ? request.Id : _lastOrder;
        var awaited = _awaited = new Awaited(request.Id);
        if (!_session.TrySend(request))
            throw new BadInputException("Not sent: there is no connection just now");

        if (await Task.WhenAny(awaited.Answer.Task, Task.Delay(AnswerPatience, stop)) != awaited.Answer.Task)
        {
            stop.ThrowIfCancellationRequested();
            _terminal.Say($"{request.Id} has had no answer yet.");
        }

        await Task.Delay(Settling, stop);
    }

    private async Task ShowReportsAsync(CancellationToken stop)
    {
        await foreach (var report in _session.Reports.ReadAllAsync(stop))
        {
            _terminal.Say(_blotter.Take(report));
            if (report is InstrumentDefined defined)
                _lastSymbol = defined.Symbol;
            if (_awaited is { } awaited && (report.Id == awaited.Id || report.Id.Length == 0) && report is not (Fill or LegFill))
                awaited.Answer.TrySetResult();
        }
    }

    private string Symbol(TradeLine line) => _lastSymbol = line.Takes(".")
        ? _lastSymbol ?? throw new BadInputException("No symbol has been used yet")
        : _market.Resolve(line.Word("SYMBOL"));

    private string OrderId(TradeLine line) =>
        line.Takes(".") ? _lastOrder ?? throw new BadInputException("No order has been sent yet") : line.Word("ID");

    private string NextId() => $"{_prefix}{++_lastNumber}";

    private void Say(IEnumerable<string> lines) => _terminal.Say(string.Join('\n', lines));

    private sealed record Awaited(string Id)
    {
        public TaskCompletionSource Answer { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);
    }
}
