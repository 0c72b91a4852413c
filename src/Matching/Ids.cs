using Gavel.Protocol;

namespace Gavel.Matching;

/// <summary>Issues ids that are unique across the venue: each begins with the engine's unit.</summary>
internal sealed partial class Ids
{
    private const long OrdersPerUnit = 1_000_000_000_000_000;

    // PITCH writes an execution id as nine base-36 characters, of which the first is at most 2.
    private const long ExecutionsPerUnit = 80_000_000_000;
    private const long AuctionsPerRun = 1_000_000_000;

    private long _orders;
    private long _executions;
    private long _runs;
    private long _unitBase;
    private long _lastAuction;
    private int _unit;
    private int _created;

    /// <summary>
    /// A notice may have announced an auction that the journal never got, so each run takes its auction ids from a new range.
    /// </summary>
    public void StartRun(int unit)
    {
        _unit = unit;
        _unitBase = unit * OrdersPerUnit;
        _lastAuction = _unitBase + (_runs++ * AuctionsPerRun);
    }

    /// <summary>The engine that issued an order's or an auction's id.</summary>
    public static long UnitOf(long id) => id / OrdersPerUnit;

    public long NextOrder() => _unitBase + ++_orders;

    public long NextExecution() => (_unit * ExecutionsPerUnit) + ++_executions;

    public long NextAuction() => ++_lastAuction;

    public int NextCreatedSeries(bool isComplex, bool isFlex) =>
        SeriesIds.Created(_unit, isComplex, isFlex, _created = (_created % SeriesIds.HighestNumber) + 1);

    public bool IsPastAuction(long id) => id > _unitBase && id <= _lastAuction;
}
