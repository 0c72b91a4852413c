using System.Globalization;
using Gavel.Protocol;
using Gavel.Venue;

namespace Gavel.Simulation;

/// <summary>An order that the matcher has accepted and that is not yet done, on the terms last given.</summary>
internal sealed record LiveOrder(ushort Port, Efid Efid, int Quantity, Price Price)
{
    public int MaxFloor { get; init; }
    public Price StopPrice { get; init; }
}

/// <summary>An id of a scenario, and what the events so far say of the order that bears it.</summary>
internal sealed class ScenarioOrder(string name, ClOrdId clOrdId)
{
    public string Name { get; } = name;
    public ClOrdId ClOrdId { get; } = clOrdId;
    public LiveOrder? Live { get; set; }

    /// <summary>The latest auction that it took part in; zero if none.</summary>
    public long AuctionId { get; set; }
}

internal sealed record ScenarioAuction(int Series, Side Side, List<string> Orders);

/// <summary>Translates between a scenario's names, which may be any text, and the short ids that messages carry.</summary>
internal sealed class ScenarioNames
{
    public const int FirstSeries = 1;

    private readonly HashSet<Symbol> _classes = [];
    private readonly HashSet<Symbol> _classesShowingUpdates = [];
    private readonly List<string> _operatorOps = [];
    private readonly OrderedDictionary<string, ListedSeries> _series = [];
    private readonly Dictionary<string, ScenarioOrder> _ordersByName = [];
    private readonly Dictionary<ClOrdId, ScenarioOrder> _ordersById = [];

    public ScenarioNames() => Firms = new ScenarioFirms(_classes.Contains);

    public ScenarioFirms Firms { get; }

    /// <summary>Every auction that has started, by its id.</summary>
    public Dictionary<long, ScenarioAuction> Auctions { get; } = [];

    public void AddClass(Symbol symbol, bool showsUpdates)
    {
        _classes.Add(symbol);
        if (showsUpdates)
            _classesShowingUpdates.Add(symbol);
        else
            _classesShowingUpdates.Remove(symbol);
    }

    public bool ShowsUpdates(int series) =>
        _classesShowingUpdates.Contains(_series.GetAt(series - FirstSeries).Value.ClassSymbol);

    public Symbol Class(JsonFields line)
    {
        var symbol = line.Symbol("class");
        return _classes.Contains(symbol) ? symbol : throw line.Error("class", $"no earlier line defines the class {symbol}");
    }

    public ListedSeries AddSeries(JsonFields line)
    {
        var name = line.Name("series");
        var series = new ListedSeries(FirstSeries + _series.Count, Class(line), line.Osi("osi"));
        return _series.TryAdd(name, series) ? series : throw line.Error("series", $"{Wording.Quote(name)} is already defined");
    }

    public int Series(JsonFields line)
    {
        var name = line.Text("series");
        return _series.TryGetValue(name, out var series)
            ? series.Id
            : throw line.Error("series", $"unknown series {Wording.Quote(name)}; no earlier line defines it");
    }

    public string SeriesName(int id) => _series.GetAt(id - FirstSeries).Key;

    public ScenarioOrder Order(JsonFields line, string key = "id") => Named(line.Name(key));

    public ScenarioOrder Order(in ClOrdId clOrdId) => _ordersById[clOrdId];

    /// <summary>The id of a request that has none in its line. Events show it as <c>FIRM:op</c>.</summary>
    public ClOrdId RequestId(Sender sender, string op) => Named($"{sender.Name}:{op}").ClOrdId;

    public long OperatorRequestId(JsonFields line)
    {
        _operatorOps.Add(line.Text("op"));
        return _operatorOps.Count;
    }

    public string OperatorRequestName(long id) => $"operator:{_operatorOps[(int)id - 1]}";

    private ScenarioOrder Named(string name)
    {
        if (_ordersByName.TryGetValue(name, out var order))
            return order;

        var clOrdId = ClOrdId.From(_ordersByName.Count.ToString(CultureInfo.InvariantCulture));
        return _ordersByName[name] = _ordersById[clOrdId] = new ScenarioOrder(name, clOrdId);
    }
}
