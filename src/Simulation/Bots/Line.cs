using System.Diagnostics.CodeAnalysis;
using System.Runtime.InteropServices;
using Gavel.Client;

namespace Gavel.Simulation;

/// <summary>A simulated member's session. It gathers the requests of one round, so that they go in one write.</summary>
internal sealed class Line(BoeClient client)
{
    private readonly List<Request> _unsent = [];

    public BoeClient Client => client;

    /// <summary>Requests whose answers the member has not yet been given.</summary>
    public int InFlight { get; private set; }

    public void Send(Request request)
    {
        _unsent.Add(request);
        InFlight++;
    }

    public void Flush()
    {
        if (_unsent.Count > 0 && client.TrySend(CollectionsMarshal.AsSpan(_unsent)))
            _unsent.Clear();
    }

    /// <exception cref="IOException">The session has ended.</exception>
    public bool TryReceive([NotNullWhen(true)] out Report? report)
    {
        if (client.Reports.TryRead(out report))
        {
            InFlight -= report.Request is null ? 0 : 1;
            return true;
        }

        var end = client.Reports.Completion;
        return end.IsCompleted ? throw end.Exception?.InnerException ?? new IOException("The members were disconnected.") : false;
    }
}
