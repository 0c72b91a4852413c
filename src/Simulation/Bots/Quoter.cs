using Gavel.Client;

namespace Gavel.Simulation;

/// <summary>
/// A market maker's quotes in one class. It gathers changes, and sends the latest of each in full bulk updates.
/// </summary>
internal sealed class Quoter(Line line, string classSymbol, Func<string> nextId)
{
    /// <summary>Large enough that a burst queues up in the engine rather than here.</summary>
    private const int MaxInFlight = 2_048;

    private readonly Dictionary<(string Symbol, Side Side), Quote> _unsent = [];
    private readonly Queue<(string Symbol, Side Side)> _turns = new();
    private readonly List<Quote> _batch = [];

    public bool HasUnsent => _turns.Count > 0;

    public void Set(Quote quote)
    {
        var key = (quote.Symbol, quote.Side);
        if (!_unsent.ContainsKey(key))
            _turns.Enqueue(key);
        _unsent[key] = quote;
    }

    /// <summary>Cancels them all with one message, and forgets the changes that have not gone.</summary>
    public void PullAll()
    {
        _unsent.Clear();
        _turns.Clear();
        line.Send(new MassCancel(nextId()) { Class = classSymbol, Quiet = true });
    }

    public void SendChanges()
    {
        while (HasUnsent && line.InFlight < MaxInFlight)
        {
            _batch.Clear();
            while (_batch.Count < QuoteUpdate.MaxQuotes && _turns.TryDequeue(out var key) && _unsent.Remove(key, out var quote))
                _batch.Add(quote);
            line.Send(new QuoteUpdate(nextId(), [.. _batch]));
        }
    }
}
