using System.Runtime.InteropServices;
using Gavel.Client;
using Gavel.Protocol;

namespace Gavel.Simulation;

/// <summary>
/// A market maker's quotes in one class. It gathers changes, and sends the latest of each in full bulk updates.
/// </summary>
internal sealed class Quoter(BoeClient client, Symbol classSymbol, Func<ClOrdId> nextId)
{
    /// <summary>Large enough that a burst queues up in the engine rather than here.</summary>
    private const int MaxInFlight = 2_048;

    private readonly Dictionary<(int Series, Side Side), Quote> _unsent = [];
    private readonly Queue<(int Series, Side Side)> _turns = new();
    private readonly List<Quote> _batch = [];

    public bool HasUnsent => _turns.Count > 0;

    public void Set(in Quote quote)
    {
        var key = (quote.Series, quote.Side);
        if (!_unsent.ContainsKey(key))
            _turns.Enqueue(key);
        _unsent[key] = quote;
    }

    /// <summary>Cancels them all with one message, and forgets the changes that have not gone.</summary>
    public void PullAll()
    {
        _unsent.Clear();
        _turns.Clear();
        client.MassCancel(new CancelScope(nextId()) { Class = classSymbol, Quiet = true });
    }

    public void SendChanges()
    {
        while (HasUnsent && client.InFlight < MaxInFlight)
        {
            _batch.Clear();
            while (_batch.Count < QuoteTerms.MaxQuotes && _turns.TryDequeue(out var key) && _unsent.Remove(key, out var quote))
                _batch.Add(quote);
            client.Send(new QuoteTerms(nextId()), CollectionsMarshal.AsSpan(_batch));
        }
    }
}
