using Gavel.Client;

namespace Gavel.Simulation;

/// <summary>
/// Brings customers' orders to AIM (Rule 5.37), and large ones to SAM (Rule 5.39), each at a price a little inside the market.
/// It brings spreads to C-AIM (Rule 5.38) and C-SAM (Rule 5.40) in the same way.
/// </summary>
internal sealed class Broker(Line line, Market market, Agenda agenda) : Member(line, market, agenda)
{
    private const int AimsPerSecondInClass = 4;
    private const int SamsPerSecondInClass = 1;
    private const double PaceInSpreads = 0.5;
    private const int SmallestSam = 500;
    private const int LargestSam = 2_000;

    private static readonly ContraMode[] ContraModes =
    [
        ContraMode.SinglePrice, ContraMode.SinglePrice, ContraMode.SinglePrice,
        ContraMode.AutoMatch, ContraMode.AutoMatch, ContraMode.LastPriority,
    ];

    /// <summary>The series of each cross that has not ended. A cross and its Agency Order share an id.</summary>
    private readonly Dictionary<string, string> _running = [];

    public override bool IsSettled => base.IsSettled && _running.Count == 0;

    public override void StartTrading()
    {
        foreach (var priced in Market.Classes)
        {
            CrossIn([.. priced.Active.Where(series => series.HasRoomForAuction)], pace: 1);
            CrossIn([.. priced.Spreads], PaceInSpreads);
        }
    }

    public override void OnReport(Report report)
    {
        if (RestingOrders.EndsOrder(report) && _running.Remove(report.Id, out var series))
            Market.Crossing.Remove(series);
    }

    private void CrossIn(Priced[] candidates, double pace)
    {
        if (candidates.Length == 0)
            return;
        Agenda.Repeat(pace * AimsPerSecondInClass, () => Start(Aim, Dice.Pick(candidates)));
        if (!candidates[0].Class.IsExclusive)
            Agenda.Repeat(pace * SamsPerSecondInClass, () => Start(Sam, Dice.Pick(candidates)));
    }

    private void Start(Func<Priced, Cross> draw, Priced series)
    {
        // Small auctions may not overlap in a series, and a stop price must be as good as the away market.
        if (!MaySend || !Market.IsCalm(series))
            return;

        var cross = draw(series);
        _running.Add(cross.Id, series.Symbol);
        Market.Crossing.Add(series.Symbol);
        Line.Send(cross);
    }

    private Cross Aim(Priced series)
    {
        var cross = NewCross(series, Dice.Size(1, series.Class.LargestAim));
        var mode = Dice.Pick(ContraModes);
        var hasLimit = mode == ContraMode.AutoMatch && Dice.Chance(0.5);
        decimal? limit = hasLimit ? series.Improved(cross.Side, Dice.Between(0.2, 0.5)) : null;
        return cross with { ContraMode = mode, AutoMatchLimit = limit };
    }

    /// <summary>The solicited side may not be the firm's own account.</summary>
    private Cross Sam(Priced series) =>
        NewCross(series, Dice.Size(SmallestSam, LargestSam)) with { IsSolicited = true, ContraCapacity = Capacity.BrokerDealer };

    private Cross NewCross(Priced series, int size)
    {
        var (id, side) = (NextId(), Dice.Side());
        var stop = series.Improved(side, Dice.Between(0, 0.2));
        return new Cross(id, ContraId: NextId(), series.Symbol, side, size, stop);
    }
}
