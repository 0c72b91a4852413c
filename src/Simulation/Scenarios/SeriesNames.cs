using Gavel.Protocol;
using Gavel.Venue;

namespace Gavel.Simulation;

/// <summary>A scenario's series and instruments, by name and by the matcher's id. Several names may share an id.</summary>
internal sealed class SeriesNames
{
    public const int FirstListed = 1;

    private readonly Dictionary<string, ScenarioSeries> _byName = [];
    private readonly Dictionary<int, List<ScenarioSeries>> _byId = [];
    private readonly Dictionary<ClOrdId, (ScenarioSeries Series, JsonFields? Line)> _requests = [];
    private int _nextListed = FirstListed;

    public ScenarioSeries Add(JsonFields line, ScenarioSeries series)
    {
        if (!_byName.TryAdd(series.Name, series))
            throw line.Error("series", $"{Wording.Quote(series.Name)} is already defined");
        if (series.IsListed)
            Number(series, _nextListed++);
        return series;
    }

    public bool Contains(string name) => _byName.ContainsKey(name);

    public ScenarioSeries Any(JsonFields line)
    {
        var name = line.Text("series");
        return _byName.GetValueOrDefault(name) ?? throw line.Error(
            "series", $"unknown series {Wording.Quote(name)}; no line above defines it{Wording.Suggestion(name, _byName.Keys)}");
    }

    /// <summary>The id of a series where neither a FLEX series nor an instrument will do.</summary>
    public int Listed(JsonFields line) => Any(line) is var series && series.IsListed
        ? series.Id
        : throw line.Error("series", $"{Wording.Quote(series.Name)} is not a listed series");

    /// <summary>The name that was given first.</summary>
    public ScenarioSeries Of(int id) => _byId[id][0];

    public ScenarioSeries? Find(int id) => _byId.GetValueOrDefault(id)?[0];

    /// <summary>The name under which an order knows what it traded: its own series, or one of its legs.</summary>
    public ScenarioSeries Of(int id, ScenarioSeries? ordered) =>
        ordered?.Id == id ? ordered : ordered?.Legs.FirstOrDefault(leg => leg.Series.Id == id).Series ?? Of(id);

    /// <summary>The id for a request that defines a series or an instrument.</summary>
    /// <param name="line">The line to blame if it is refused. With none, a refusal leaves it without an id.</param>
    public ClOrdId Request(ScenarioSeries series, JsonFields? line)
    {
        var id = ClOrdId.From($"define{_requests.Count}");
        _requests[id] = (series, line);
        return id;
    }

    public void Take(in InstrumentDefined e)
    {
        var series = _requests[e.ClOrdId].Series;
        series.Inverted = e.Inverted == Flag.Yes;
        Number(series, e.Series);
    }

    public void Take(in Rejected e)
    {
        if (_requests[e.ClOrdId] is (var series, { } line))
        {
            throw line.Error(
                "series", $"{Wording.Quote(series.Name)} is refused ({Wording.NameOf(e.Reason)}): {e.Reason.Describe()}");
        }
    }

    public void Take(in InstrumentDelisted e)
    {
        _byId.Remove(e.Series, out var names);
        names!.ForEach(series => series.Id = 0);
    }

    private void Number(ScenarioSeries series, int id)
    {
        series.Id = id;
        if (!_byId.TryAdd(id, [series]))
            _byId[id].Add(series);
    }
}
