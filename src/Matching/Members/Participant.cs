using Gavel.Protocol;

namespace Gavel.Matching;

/// <summary>One EFID.</summary>
internal sealed partial class Participant(Efid efid, Firm firm)
{
    public Efid Efid { get; } = efid;
    public Firm Firm { get; private set; } = firm;
    public RiskTally Risk { get; } = new(RiskScope.Efid);
    public RiskTally? GroupRisk { get; private set; }
    public HashSet<ushort> LockedCustomGroups { get; } = [];

    /// <summary>In the order in which it first used each class.</summary>
    public OrderedDictionary<OptionClass, Standing> Standings { get; } = [];

    public Standing In(OptionClass optionClass) =>
        Standings.TryGetValue(optionClass, out var standing) ? standing : Standings[optionClass] = new(this, optionClass);

    /// <summary>Takes its firm's appointments and limits as they now are.</summary>
    public void Join(Firm firm, ushort efidGroup)
    {
        Firm.Participants.Remove(this);
        (Firm = firm).Participants.Add(this);
        Risk.Limit(firm.Limits.Where(Covers));
        GroupRisk = efidGroup == 0 ? null : firm.TallyOf(efidGroup);
        GroupRisk?.Limit(firm.Limits.Where(limit => limit.EfidGroup == efidGroup));
        foreach (var (_, standing) in Standings)
            standing.Configure();
    }

    public bool Covers(DefineFirm.LimitsEntry limit) => limit.Efid.IsEmpty || limit.Efid == Efid;

    /// <summary>Call it after a trip, a lockout or a reset that is wider than one class.</summary>
    public void UpdateBlocks()
    {
        foreach (var (_, standing) in Standings)
            standing.UpdateBlocks();
    }
}
