using Gavel.Protocol;
using Gavel.Transport;
using Gavel.Venue;

namespace Gavel.Simulation;

/// <summary>Turns a scenario's lines into steps. It deals with the clock's keys, and leaves the rest to each op.</summary>
internal sealed class ScenarioReader
{
    private const long FirstTimeNs = (9 * Nanos.PerHour) + (30 * Nanos.PerMinute);
    private const int MaxBusyCount = 1_000_000_000;
    private const long MaxBusyNs = Nanos.PerDay;

    private readonly string _file;
    private readonly ScenarioNames _names;
    private readonly SeriesOps _series;
    private readonly ScenarioCalendar _calendar;
    private readonly Dictionary<string, Func<JsonFields, ScenarioStep>> _ops;
    private readonly List<ScenarioStep> _steps = [];
    private long? _timeNs;
    private long _busyNs;

    public ScenarioReader(string file, ScenarioNames names, ScenarioCalendar calendar)
    {
        var (market, orders, quotes) = (new MarketOps(names), new OrderOps(names, calendar), new QuoteOps(names));
        var (crosses, risk, control) = (new CrossOps(names), new RiskOps(names), new OperatorOps(names, calendar));
        (_file, _names, _series, _calendar) = (file, names, new SeriesOps(names), calendar);
        _ops = new()
        {
            ["date"] = Date,
            ["class"] = line => SetUp(line, market.Class(line)),
            ["series"] = line => Series(line, control),
            ["complex"] = line => SetUp(line, _series.Complex(line)),
            ["firm"] = line => SetUp(line, market.Firm(line)),
            ["order"] = line => Entry(line, orders.Order(line)),
            ["cancel"] = line => Timed(line, orders.Cancel(line)),
            ["modify"] = line => Timed(line, orders.Modify(line)),
            ["cross"] = line => Entry(line, crosses.Cross(line)),
            ["respond"] = line => Timed(line, orders.Respond(line)),
            ["quote"] = line => Timed(line, quotes.Quote(line)),
            ["massCancel"] = line => Timed(line, risk.MassCancel(line)),
            ["purge"] = line => Timed(line, risk.Purge(line)),
            ["disconnect"] = line => Timed(line, risk.Disconnect(line)),
            ["riskReset"] = line => Timed(line, risk.Reset(line)),
            ["away"] = line => Timed(line, market.Away(line)),
            ["last"] = line => Timed(line, market.Last(line)),
            ["underlying"] = line => Timed(line, market.Underlying(line)),
            ["limitState"] = line => Timed(line, market.LimitState(line)),
            ["feed"] = line => Timed(line, MarketOps.Feed(line)),
            ["trigger"] = line => Timed(line, control.Trigger(line)),
            ["halt"] = line => Timed(line, control.Halt(line)),
            ["resume"] = line => Timed(line, control.Resume(line)),
            ["compel"] = line => Timed(line, control.Compel(line)),
            ["widen"] = line => Timed(line, control.Widen(line)),
            ["grace"] = line => Timed(line, control.Grace(line)),
            ["period"] = line => Timed(line, control.Period(line)),
            ["forcedOpenTimer"] = line => Timed(line, control.ForcedOpenTimer(line)),
            ["step"] = line => Timed(line, control.Step(line)),
            ["nextDay"] = NextDay,
            ["busy"] = line => Timed(line, (ref writer) => writer.Write<OtherTraffic>(), line.Int("count", 0, MaxBusyCount, 1)),
            ["wait"] = line => new ScenarioStep(TimeOf(line), Write: null, Count: 0, CostNs: 0),
        };
    }

    public List<ScenarioStep> Read(ReadOnlySpan<byte> utf8)
    {
        var number = 0;
        foreach (var range in utf8.Split((byte)'\n'))
        {
            if (JsonLines.Parse(utf8[range], _file, ++number) is not { } line)
                continue;
            _names.Op = line.Keyword("op", _ops.Keys);
            var step = _ops[_names.Op](line);
            line.RefuseUnknownKeys();
            while (_names.Firms.Undefined.TryDequeue(out var firm))
                _steps.Add(new ScenarioStep(step.TimeNs, firm.WriteTo, Count: 1, CostNs: 0));
            _steps.Add(step);
        }

        return _steps;
    }

    private ScenarioStep Date(JsonFields line)
    {
        _calendar.FirstDate = _steps.Count == 0 ? line.Date("date") : throw line.Error("op", "a date line must come first");
        return SetUp(line, write: null);
    }

    private ScenarioStep NextDay(JsonFields line)
    {
        _timeNs = _calendar.NextDay(line);
        return new ScenarioStep(TimeOf(line), Write: null, Count: 0, CostNs: 0);
    }

    private ScenarioStep Series(JsonFields line, OperatorOps control)
    {
        var listing = SetUp(line, _series.Series(line));
        if (!line.Bool("settlement"))
            return listing;
        _steps.Add(listing);
        return SetUp(line, control.MarkSettlement(line));
    }

    private ScenarioStep Entry(JsonFields line, CommandWriter write)
    {
        var step = Timed(line, write);
        if (_series.Renewal(line, step.TimeNs) is { } renewal)
            _steps.Add(renewal);
        return step;
    }

    // Set-up lines at the top happen at midnight, so that the first timed line may have any time.
    private ScenarioStep SetUp(JsonFields line, CommandWriter? write) =>
        new(line.Has("t") ? TimeOf(line) : _timeNs ?? 0, write, Count: write is null ? 0 : 1, CostNs: 0);

    private ScenarioStep Timed(JsonFields line, CommandWriter write, int count = 1)
    {
        var costUs = line.Has("costUs") ? line.Number("costUs") : 0;
        if (costUs < 0 || costUs != decimal.Round(costUs, 3))
            throw line.Expected("costUs", "microseconds, not negative, with at most three decimals");
        if (costUs > MaxBusyNs / 1000 || _busyNs + (costUs * 1000 * count) > MaxBusyNs)
            throw line.Error("costUs", "the costs of a scenario may add up to 24 hours at most");

        var costNs = (long)(costUs * 1000);
        _busyNs += costNs * count;
        return new ScenarioStep(TimeOf(line), write, count, costNs);
    }

    private long TimeOf(JsonFields line)
    {
        if (line.Has("t"))
            _timeNs = TimeOfDay.InOrder(line, lastNs: _timeNs ?? 0, _calendar.TimeNs(line, "t", _calendar.Today));
        return _timeNs ??= FirstTimeNs;
    }
}
