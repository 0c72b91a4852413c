using Gavel.Client;
using Gavel.Protocol;

namespace Gavel.Simulation;

/// <summary>Brings customers' orders to AIM (Rule 5.37), guaranteeing each a price a little inside the market.</summary>
internal sealed class Broker(BoeClient client, Market market, Agenda agenda) : Member(client, market, agenda)
{
    private const int AuctionsPerSecondInClass = 4;

    private static readonly ContraMode[] ContraModes =
    [
        ContraMode.SinglePrice, ContraMode.SinglePrice, ContraMode.SinglePrice,
        ContraMode.AutoMatch, ContraMode.AutoMatchToLimit, ContraMode.LastPriority,
    ];

    /// <summary>The series of each cross that has not ended. A cross and its Agency Order share an id.</summary>
    private readonly Dictionary<ClOrdId, int> _running = [];

    public override bool IsSettled => base.IsSettled && _running.Count == 0;

    public override void StartTrading()
    {
        foreach (var priced in Market.Classes)
        {
            var candidates = priced.Active.Where(series => series.HasRoomForAuction).ToArray();
            if (candidates.Length > 0)
                Agenda.Repeat(AuctionsPerSecondInClass, () => StartAuction(Dice.Pick(candidates)));
        }
    }

    public override void OnReport(in Report report)
    {
        if (report is { Kind: ReportKind.Executed, Leaves: 0 } or { Kind: ReportKind.Cancelled or ReportKind.CrossRejected })
            _running.Remove(report.Id);
    }

    private void StartAuction(PricedSeries series)
    {
        // Small auctions may not overlap in a series.
        if (!MaySend || _running.ContainsValue(series.Id))
            return;

        var (id, side) = (NextId(), Dice.Side());
        var size = Dice.Size(1, series.Class.LargestAim);
        var stop = series.Improved(side, Dice.Between(0, 0.2));
        _running.Add(id, series.Id);
        Client.Send(new Cross(id, AgencyId: id, ContraId: NextId(), series.Id, side, size, stop)
        {
            ContraMode = Dice.Pick(ContraModes),
            AutoMatchLimit = series.Improved(side, Dice.Between(0.2, 0.5)),
        });
    }
}
