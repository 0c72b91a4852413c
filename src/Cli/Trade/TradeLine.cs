using System.Globalization;
using Gavel.Client;
using Gavel.Venue;

namespace Gavel.Cli;

/// <summary>
/// The words of one command, taken from the left. What is wrong or missing is a <see cref="BadInputException"/>.
/// </summary>
internal sealed class TradeLine(string line)
{
    public const string Help = """
        series [WORD...]                      list series and spreads, such as: series 270115 C001
        book SYMBOL                           show a book from the feed
        buy QTY SYMBOL PRICE [OPTION...]      send an order; "market" is a price too
        sell QTY SYMBOL PRICE [OPTION...]
        spread RATIO SYMBOL RATIO SYMBOL...   define a spread, such as: spread +1 000001 -1 000003
        aim buy|sell QTY SYMBOL PRICE         cross a customer's order with the firm's own
        sam buy|sell QTY SYMBOL PRICE         cross it with a solicited order
        respond AUCTION QTY PRICE             answer an auction by its id; "next" waits for the next to start
        modify ID QTY PRICE                   change an order; QTY includes what has filled
        cancel ID|all                         cancel an order, or all of this port's
        orders                                list the open orders
        watch [auctions|trades|off] [SYMBOL]  show what the feeds announce
        wait SECONDS                          pause a script
        quit                                  log out, which may cancel the open orders

        SYMBOL is an OSI symbol, a feed symbol, or "." for the last one used. ID may be "." for the last order.
        OPTION is ioc, fok, gtc, post, aon, expose (ask for a SUM or COA), or a capacity: customer, maker, firm (the default).
        """;

    private static readonly Dictionary<string, Func<Order, Order>> Options = new()
    {
        ["ioc"] = order => order with { TimeInForce = TimeInForce.ImmediateOrCancel },
        ["fok"] = order => order with { TimeInForce = TimeInForce.FillOrKill },
        ["gtc"] = order => order with { TimeInForce = TimeInForce.GoodTillCancelled },
        ["post"] = order => order with { Instructions = order.Instructions | OrderInstructions.PostOnly },
        ["aon"] = order => order with { Instructions = order.Instructions | OrderInstructions.AllOrNone },
        ["expose"] = order => order with { Instructions = order.Instructions | OrderInstructions.Expose },
        ["customer"] = order => order with { Capacity = Capacity.Customer },
        ["maker"] = order => order with { Capacity = Capacity.MarketMaker },
        ["firm"] = order => order with { Capacity = Capacity.Firm },
    };

    private static readonly string[] Usages =
        [.. Help.Split('\n').TakeWhile(row => row.Length > 0).Select(row => row.Split("  ")[0])];

    private readonly Queue<string> _words = new(line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
    private string _verb = "";

    public bool HasMore => _words.Count > 0;

    public string Verb() => _verb = _words.TryDequeue(out var word) && word[0] != '#' ? word.ToLowerInvariant() : "";

    public string Word(string what) => _words.TryDequeue(out var word) ? word : throw Error($"{what} is missing");

    public bool Takes(string word) =>
        _words.TryPeek(out var next) && next.Equals(word, StringComparison.OrdinalIgnoreCase) && _words.TryDequeue(out _);

    public List<string> Rest() => [.. _words];

    public Side Side() => Takes("buy") ? Client.Side.Buy : Takes("sell") ? Client.Side.Sell : throw Error("say buy or sell");

    public int Quantity() => (int)Number("QTY", 1, 999_999, decimals: 0);

    public decimal Price() => Number("PRICE", -999_999, 999_999, decimals: 4);

    public decimal? Limit() => Takes("market") ? null : Price();

    public decimal Number(string what, long min, long max, int decimals)
    {
        const NumberStyles Plain = NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint;
        var word = Word(what);
        return decimal.TryParse(word, Plain, CultureInfo.InvariantCulture, out var number)
            && number >= min && number <= max && number == Math.Round(number, decimals)
                ? number
                : throw Error($"{what} is a {(decimals == 0 ? "whole " : "")}number from {min} to {max}"
                    + $"{(decimals == 0 ? "" : $" with up to {decimals} decimals")}, not {Wording.Quote(word)}");
    }

    public Order WithOptions(Order order)
    {
        while (_words.TryDequeue(out var word))
        {
            order = Options.TryGetValue(word.ToLowerInvariant(), out var apply)
                ? apply(order)
                : throw Error($"{Wording.Quote(word)} is none of {string.Join(", ", Options.Keys)}");
        }

        return order;
    }

    /// <summary>Refuses words that are left over.</summary>
    public T End<T>(T value) => HasMore ? throw Error($"did not expect {Wording.Quote(_words.Peek())}") : value;

    public BadInputException Unknown() => new(Wording.Nearest(_verb, Usages.Select(usage => usage.Split(' ')[0])) is { } meant
        ? $"No command {Wording.Quote(_verb)}. Did you mean \"{meant}\"?"
        : $"No command {Wording.Quote(_verb)}. \"help\" lists them");

    private BadInputException Error(string fault) =>
        new($"{fault}. Usage: {Array.Find(Usages, usage => usage.Split(' ')[0] == _verb)}");
}
