using Gavel.Protocol;

namespace Gavel.Matching;

/// <summary>The limits of one scope, what has been counted against them, and whether the scope is blocked.</summary>
internal sealed partial class RiskTally(RiskScope scope)
{
    private List<RiskCounter> _counters = [];

    public RiskScope Scope { get; } = scope;
    public bool IsTripped { get; private set; }

    /// <summary>By the member's own request.</summary>
    public bool IsLockedOut { get; set; }
    public bool IsBlocked => IsTripped || IsLockedOut;

    /// <summary>Takes those of the limits that have its scope. One that it had already keeps its count.</summary>
    public void Limit(IEnumerable<DefineFirm.LimitsEntry> limits) => _counters =
    [
        .. limits.Where(limit => limit.Scope == Scope).Select(RiskRule.Of).Distinct()
            .Select(rule => _counters.Find(counter => counter.Rule == rule) ?? new RiskCounter(rule)),
    ];

    /// <summary>Counts it against every limit, and returns the kind of the first that trips.</summary>
    public RiskKind? Count(in RiskAmounts amounts, long nowNs)
    {
        if (IsTripped)
            return null;
        foreach (var counter in _counters)
        {
            if (!counter.Add(amounts, nowNs))
                continue;
            IsTripped = true;
            return counter.Rule.Kind;
        }

        return null;
    }

    public void Reset()
    {
        IsTripped = IsLockedOut = false;
        foreach (var counter in _counters)
            counter.Reset();
    }
}
