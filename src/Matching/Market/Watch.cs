using System.Runtime.InteropServices;
using Gavel.Protocol;

namespace Gavel.Matching;

/// <summary>
/// Knows which series have something waiting on their market (an opening, a stop, an adjusted order, a drill-through, an exposed
/// order, a complex instrument), and which of those have changed. A byte a listed series, so that a change in any other costs one
/// look at it.
/// </summary>
internal sealed partial class Watch
{
    // By id, so that the order in which series react does not hang on the order in which their orders were cancelled.
    // It also puts every leg ahead of the instruments, and those in order of creation.
    private readonly PriorityQueue<Series, int> _changed = new();
    private readonly Dictionary<int, Series> _watched = [];
    private readonly Dictionary<int, State> _createdStates = [];
    private State[] _states = [];

    private enum State : byte
    {
        Unwatched,
        Watched,
        Changed,
    }

    public bool HasChanges => _changed.Count > 0;

    /// <summary>Starts watching a series, and has it looked at.</summary>
    public void Add(Series series)
    {
        Keep(series);
        Touch(series.Id);
    }

    /// <summary>Starts watching a series for its next change.</summary>
    public void Keep(Series series)
    {
        if (series.IsListed && series.Id >= _states.Length)
            Array.Resize(ref _states, Math.Min(2 * series.Id, SeriesIds.HighestListed + 1));
        if (_watched.TryAdd(series.Id, series))
            StateOf(series.Id) = State.Watched;
    }

    public void Touch(int series)
    {
        if ((uint)series < (uint)_states.Length ? _states[series] == State.Watched : SeriesIds.IsCreated(series))
            NoteChange(series);
    }

    /// <summary>For a change that bears on every series.</summary>
    public void TouchAll()
    {
        foreach (var series in _watched.Keys)
            Touch(series);
    }

    public Series TakeChanged()
    {
        var series = _changed.Dequeue();
        StateOf(series.Id) = State.Watched;
        return series;
    }

    /// <summary>Stops watching a series, unless it is due to be looked at again.</summary>
    public void Drop(Series series)
    {
        if (StateOf(series.Id) != State.Watched)
            return;
        StateOf(series.Id) = State.Unwatched;
        _createdStates.Remove(series.Id);
        _watched.Remove(series.Id);
    }

    private ref State StateOf(int series) => ref SeriesIds.IsCreated(series)
        ? ref CollectionsMarshal.GetValueRefOrAddDefault(_createdStates, series, out _)
        : ref _states[series];

    private void NoteChange(int id)
    {
        if (!_watched.TryGetValue(id, out var series) || StateOf(id) != State.Watched)
            return;
        StateOf(id) = State.Changed;
        _changed.Enqueue(series, id);
    }
}
