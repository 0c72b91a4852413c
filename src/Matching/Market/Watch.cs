namespace Gavel.Matching;

/// <summary>
/// Knows which series have something waiting on their market (an opening, a stop, an adjusted order, a drill-through, an exposed
/// order), and which of those have changed. A byte a series, so that a change in any other costs one look at it.
/// </summary>
internal sealed class Watch
{
    // By id, so that the order in which series react does not hang on the order in which their orders were cancelled.
    private readonly PriorityQueue<Series, int> _changed = new();
    private readonly Dictionary<int, Series> _watched = [];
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
        if (series.Id >= _states.Length)
            Array.Resize(ref _states, 2 * series.Id);
        if (_watched.TryAdd(series.Id, series))
            _states[series.Id] = State.Watched;
        Touch(series.Id);
    }

    public void Touch(int series)
    {
        if ((uint)series < (uint)_states.Length && _states[series] == State.Watched)
            NoteChange(series);
    }

    /// <summary>For a change that bears on every series.</summary>
    public void TouchAll()
    {
        for (var series = 0; series < _states.Length; series++)
            Touch(series);
    }

    public Series TakeChanged()
    {
        var series = _changed.Dequeue();
        _states[series.Id] = State.Watched;
        return series;
    }

    /// <summary>Stops watching a series, unless it is due to be looked at again.</summary>
    public void Drop(Series series)
    {
        if (_states[series.Id] != State.Watched)
            return;
        _states[series.Id] = State.Unwatched;
        _watched.Remove(series.Id);
    }

    private void NoteChange(int series)
    {
        _states[series] = State.Changed;
        _changed.Enqueue(_watched[series], series);
    }
}
