using System.Globalization;
using Gavel.Protocol;

namespace Gavel.Perf;

/// <summary>
/// A workload as one member would send it to Gavel: a price-time class with no protections, and a cent for a tick.
/// </summary>
internal sealed class GavelBook
{
    private const ushort Port = 1;
    private const int SeriesId = 1;
    private static readonly Efid Firm = Efid.From("PERF");

    private readonly MatcherDriver _driver = new();
    private readonly MessageBuffer _commands = new();
    private readonly MessageBuffer _cancelAll = new();
    private readonly WorkloadMessage[] _workload;

    /// <param name="reports">The plain book's. A Cboe modify gives the whole quantity, so the member must know its fills.</param>
    public GavelBook(WorkloadMessage[] workload, List<Report> reports)
    {
        _workload = workload;
        var setUp = new MessageBuffer();
        setUp.Add<DefineClass, DefineClass.PeriodsEntry>(new DefineClass { Allocation = BaseAlgorithm.PriceTime }, 0);
        setUp.Add<ListSeries>().Series = SeriesId;
        _driver.Run(setUp);

        var trades = reports.Where(report => report.Type == ReportType.Trade).ToLookup(trade => trade.Sequence);
        var filled = new Dictionary<long, int>();
        foreach (var message in workload)
        {
            Encode(message, filled.GetValueOrDefault(message.OrderId));
            foreach (var trade in trades[message.Sequence])
            {
                filled[trade.OrderId] = filled.GetValueOrDefault(trade.OrderId) + trade.Quantity;
                filled[trade.MakerId] = filled.GetValueOrDefault(trade.MakerId) + trade.Quantity;
            }
        }
    }

    public void Run() => _driver.Run(_commands);

    /// <summary>Cancels what a run left, so that the same matcher can run the workload again.</summary>
    public void Empty() => _driver.Run(_cancelAll);

    /// <summary>Runs the workload, and puts the matcher's events in the workload's terms.</summary>
    public List<Report> RunForReports()
    {
        var reports = new List<Report>(_workload.Length * 3 / 2);
        var next = 0;
        foreach (var command in new MessageList(_commands.Written))
        {
            var message = _workload[next++];
            foreach (var e in new MessageList(_driver.Handle(command)))
            {
                if (Translate(e, message) is { } report)
                    reports.Add(report);
            }
        }

        return reports;
    }

    private static long IdOf(ClOrdId id) => long.Parse(id.ToString(), CultureInfo.InvariantCulture);

    private static long TicksOf(Price price) => price.Mantissa / Price.Cents(1).Mantissa;

    private static Report? Translate(ReadOnlySpan<byte> e, WorkloadMessage cause) => Schema.TemplateOf(e) switch
    {
        Template.OrderAccepted when SbeReader.Read<OrderAccepted>(e) is var a =>
            new(ReportType.Accepted, cause.Sequence, IdOf(a.ClOrdId), (byte)a.Side, TicksOf(a.Price), a.Quantity),
        Template.OrderModified when SbeReader.Read<OrderModified>(e) is var m =>
            new(ReportType.Modified, cause.Sequence, IdOf(m.ClOrdId), (byte)m.Side, TicksOf(m.Price), m.Leaves),
        Template.OrderCancelled when SbeReader.Read<OrderCancelled>(e) is var c =>
            new(ReportType.Cancelled, cause.Sequence, IdOf(c.ClOrdId), (byte)c.Side, TicksOf(c.Price)),
        Template.OrderExecuted when SbeReader.Read<OrderExecuted>(e) is { Liquidity: Liquidity.Added } maker =>
            new(ReportType.Trade, cause.Sequence, cause.OrderId, 0, TicksOf(maker.Price), maker.Quantity, IdOf(maker.ClOrdId)),
        Template.Rejected when SbeReader.Read<Rejected>(e) is var r =>
            new(r.Request == RequestKind.Cancel
                ? ReportType.CancelRejected : ReportType.ModifyRejected, cause.Sequence, IdOf(r.ClOrdId)),
        _ => null,
    };

    private void Encode(WorkloadMessage message, int filled)
    {
        var id = ClOrdId.From(message.OrderId.ToString(CultureInfo.InvariantCulture));
        var price = Price.Cents(message.Price);
        var cancel = new CancelOrder { Port = Port, Efid = Firm, ClOrdId = id };
        switch (message.Action)
        {
            case WorkloadAction.New:
                _cancelAll.Add<CancelOrder>() = cancel;
                _commands.Add<NewOrder>() = new()
                {
                    Port = Port,
                    Efid = Firm,
                    ClOrdId = id,
                    Series = SeriesId,
                    Side = (Side)message.Side,
                    Capacity = Capacity.Firm,
                    Price = price,
                    Quantity = message.Quantity,
                    TimeInForce = message.Ioc != 0 ? TimeInForce.ImmediateOrCancel : TimeInForce.Day,
                };
                break;
            case WorkloadAction.Cancel:
                _commands.Add<CancelOrder>() = cancel;
                break;
            default:
                var whole = filled + message.Quantity;
                _commands.Add<ModifyOrder>() =
                    new() { Port = Port, Efid = Firm, ClOrdId = id, OrigClOrdId = id, Price = price, Quantity = whole };
                break;
        }
    }
}
