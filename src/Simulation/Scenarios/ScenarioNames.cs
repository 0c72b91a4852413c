using System.Globalization;
using Gavel.Protocol;
using Gavel.Venue;

namespace Gavel.Simulation;

/// <summary>Translates between a scenario's names, which may be any text, and the short ids that messages carry.</summary>
internal sealed class ScenarioNames
{
    private readonly Dictionary<Symbol, (UnderlyingKind Underlying, bool ShowsUpdates)> _classes = [];
    private readonly List<string> _operatorOps = [];
    private readonly Dictionary<string, ScenarioOrder> _ordersByName = [];
    private readonly Dictionary<ClOrdId, ScenarioOrder> _ordersById = [];

    public ScenarioNames() => Firms = new ScenarioFirms(_classes.Keys);

    public ScenarioFirms Firms { get; }

    public SeriesNames Series { get; } = new();

    /// <summary>Every order and quote that has been accepted, by the matcher's id.</summary>
    public Dictionary<long, ScenarioOrder> Accepted { get; } = [];

    /// <summary>Every auction that has started, by its id.</summary>
    public Dictionary<long, ScenarioAuction> Auctions { get; } = [];

    /// <summary>The op of the line in hand, as it is properly spelt.</summary>
    public string Op { get; set; } = "";

    public void AddClass(ClassSettings settings, bool showsUpdates) =>
        _classes[settings.Symbol] = (settings.Underlying, showsUpdates);

    public bool IsClass(string name) => ClassSymbols.TryRead(name, out var symbol) && _classes.ContainsKey(symbol);

    public UnderlyingKind UnderlyingOf(Symbol symbol) => _classes[symbol].Underlying;

    public bool ShowsUpdates(Symbol symbol) => _classes[symbol].ShowsUpdates;

    public Symbol Class(JsonFields line) => line.ClassOf(line.Text("class"), "class", _classes.Keys);

    public ScenarioOrder Order(JsonFields line, string key = "id") => Named(line.Name(key));

    public ScenarioOrder Order(in ClOrdId clOrdId) => _ordersById[clOrdId];

    public ScenarioOrder? FindOrder(in ClOrdId clOrdId) => _ordersById.GetValueOrDefault(clOrdId);

    /// <summary>The id of a request that has none in its line. Events show it as <c>FIRM:op</c>.</summary>
    public ClOrdId RequestId(Sender sender) => Named($"{sender.Name}:{Op}").ClOrdId;

    public long OperatorRequestId()
    {
        _operatorOps.Add(Op);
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
