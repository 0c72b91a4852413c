using System.Runtime.CompilerServices;
using Gavel.Protocol;

namespace Gavel.Matching;

// The events from which, with the trades and cancels, the feeds keep the displayed book and each series' status.
internal sealed partial class Reports
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Shown(Order order, Price price, long displayId)
    {
        ref var e = ref _events.Add<OrderShown>();
        e.OrderId = order.Id;
        e.DisplayId = displayId;
        e.Price = price;
        e.Series = order.Series;
        e.Quantity = order.Shown;
        e.Side = order.Side;
        e.Customer = FlagOf(order.IsPriorityCustomer);
    }

    public void Shrunk(Order order)
    {
        ref var e = ref _events.Add<OrderShrunk>();
        e.OrderId = order.Id;
        e.Series = order.Series;
        e.Quantity = order.Shown;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Withdrawn(Order order)
    {
        ref var e = ref _events.Add<OrderWithdrawn>();
        e.OrderId = order.Id;
        e.Series = order.Series;
    }

    /// <summary>Says nothing if the status is the one last reported.</summary>
    public void Status(Series series)
    {
        var status = (series.State, series.Class.Day.Session);
        if (series.ReportedStatus == status)
            return;
        series.ReportedStatus = status;
        _events.Add<SeriesStatus>() = new() { Series = series.Id, State = status.State, Session = status.Session };
    }
}
