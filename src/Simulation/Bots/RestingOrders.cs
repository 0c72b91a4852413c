using Gavel.Client;
using Gavel.Protocol;

namespace Gavel.Simulation;

/// <summary>Sends orders that wait for a while, and then cancels what is left of them.</summary>
internal sealed class RestingOrders(BoeClient client, Agenda agenda)
{
    private readonly HashSet<ClOrdId> _open = [];

    public void Send(Order order, double forMs)
    {
        client.Send(order);
        _open.Add(order.Id);
        agenda.After(TimeSpan.FromMilliseconds(forMs), () =>
        {
            if (_open.Remove(order.Id))
                client.Cancel(order.Id);
        });
    }

    public void OnReport(in Report report)
    {
        if (report.EndsOrder)
            _open.Remove(report.Id);
    }
}
