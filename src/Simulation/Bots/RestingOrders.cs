using Gavel.Client;

namespace Gavel.Simulation;

/// <summary>Sends orders that wait for a while, and then cancels what is left of them.</summary>
internal sealed class RestingOrders(Line line, Agenda agenda)
{
    private readonly HashSet<string> _open = [];

    public static bool EndsOrder(Report report) =>
        report is Cancelled or Fill { Leaves: 0 } or Rejected { Request: Order or Cross };

    public void Send(Order order, double forMs)
    {
        line.Send(order);
        _open.Add(order.Id);
        agenda.After(TimeSpan.FromMilliseconds(forMs), () =>
        {
            if (_open.Remove(order.Id))
                line.Send(new Cancel(order.Id));
        });
    }

    public void OnReport(Report report)
    {
        if (EndsOrder(report))
            _open.Remove(report.Id);
    }
}
