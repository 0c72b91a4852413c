using Gavel.Protocol;

namespace Gavel.Matching;

/// <summary>The furthest that an order may trade for now, and the step by which that price moves on.</summary>
internal readonly record struct DrillPrice(Price Price, Price Buffer)
{
    /// <summary>One buffer beyond a price, widened to the next valid tick and kept within the class's range.</summary>
    public static DrillPrice Beyond(Price from, Price buffer, Side side, TickTable ticks)
    {
        var target = side.Beyond(from, buffer);
        var inRange = Price.Of(Math.Clamp(target.Mantissa, ticks.Above(Price.Zero).Mantissa, Limits.HighestPrice.Mantissa));
        return new(side.Opposite().RoundWorse(inRange, ticks), buffer);
    }
}

/// <summary>The orders of one side that rest at a drill-through price, short of their limits.</summary>
internal sealed partial class DrillThrough(Series series, Side side)
{
    public Series Series { get; } = series;
    public Side Side { get; } = side;
    public Watchlist Orders { get; } = new();
    public DrillPrice At { get; set; }
    public long NextStepNs { get; set; }
    public bool IsRunning => Orders.HasAny;
}

/// <summary>Rule 5.34(a)(4): gives each order its drill-through price, and keeps the timers of the steps.</summary>
internal sealed partial class DrillThroughs(Reports reports, Watch watch)
{
    // A period that restarts leaves its old entry here, to be passed over when it falls due.
    private readonly PriorityQueue<DrillThrough, (long Ns, long Number)> _steps = new();
    private long _scheduled;

    public long NextStepNs { get; private set; } = long.MaxValue;

    public StepDrillThrough NextStep => new() { Series = _steps.Peek().Series.Id, Side = _steps.Peek().Side };

    /// <summary>Quotes and ISOs have none.</summary>
    public static bool Protects(Order order, Series series) =>
        series.Class.HasProtections && order.Role != Role.Quote && !order.Has(Instructions.IntermarketSweep);

    public static DrillPrice? PriceFor(Order order, Series series) =>
        Protects(order, series) ? PriceOn(order.Side, series) : null;

    /// <summary>That of the drill-through under way, or else a buffer beyond the opposite NBBO.</summary>
    public static DrillPrice? PriceOn(Side side, Series series) =>
        Running(side, series) is { } running ? running
        : series.Facing(side).NationalBest is { } best ? DrillPrice.Beyond(best, BufferAt(best), side, series.Class.Ticks)
        : null;

    public static DrillPrice? Running(Side side, Series series) =>
        series[side].Drill is { IsRunning: true } drill ? drill.At : null;

    /// <summary>Takes an order that has just come to rest at its drill-through price.</summary>
    public void Join(Order order, Series series, DrillPrice at)
    {
        var drill = series[order.Side].Drill ??= new DrillThrough(series, order.Side);
        if (!drill.IsRunning)
            BeginPeriod(drill, at);
        drill.Orders.Add(order);
        watch.Add(series);
    }

    public void BeginPeriod(DrillThrough drill, DrillPrice at)
    {
        drill.At = at;
        drill.NextStepNs = reports.NowNs + drill.Series.Class.DrillThroughNs;
        _steps.Enqueue(drill, (drill.NextStepNs, _scheduled++));
        NextStepNs = Math.Min(NextStepNs, drill.NextStepNs);
    }

    /// <summary>Takes the timer that fell due, and returns its drill-through unless that has ended or restarted.</summary>
    public DrillThrough? TakeDue(in StepDrillThrough step)
    {
        Invariant.Holds(
            _steps.TryDequeue(out var drill, out var due) && drill.Series.Id == step.Series && drill.Side == step.Side,
            "steps fire in the order of their timers");
        NextStepNs = _steps.TryPeek(out _, out var next) ? next.Ns : long.MaxValue;
        return drill.IsRunning && drill.NextStepNs == due.Ns ? drill : null;
    }

    private static Price BufferAt(Price nationalBest) => Price.Cents(nationalBest.WholeCents switch
    {
        <= 5_00 => 10,
        <= 20_00 => 20,
        <= 50_00 => 30,
        <= 100_00 => 40,
        _ => 50,
    });
}
