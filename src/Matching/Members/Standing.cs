using Gavel.Protocol;

namespace Gavel.Matching;

/// <summary>One EFID in one class.</summary>
internal sealed partial class Standing
{
    public Standing(Participant participant, OptionClass optionClass)
    {
        (Participant, Class) = (participant, optionClass);
        Configure();
    }

    public Participant Participant { get; }
    public OptionClass Class { get; }
    public Appointment Appointment { get; private set; }
    public RiskTally Risk { get; } = new(RiskScope.Class);
    public List<Owner> Owners { get; } = [];

    /// <summary>Whether any limit, of any scope, counts its executions.</summary>
    public bool IsMonitored { get; private set; }

    public void Configure()
    {
        var limits = Participant.Firm.Limits;
        Appointment = Participant.Firm.AppointmentIn(Class);
        IsMonitored = limits.Count > 0;
        Risk.Limit(limits.Where(limit =>
            Participant.Covers(limit) && (limit.ClassSymbol.IsEmpty || limit.ClassSymbol == Class.Symbol)));
        UpdateBlocks();
    }

    public void UpdateBlocks()
    {
        foreach (var owner in Owners)
            owner.Block = BlockOn(owner.CustomGroup);
    }

    public Reason BlockOn(ushort customGroup) =>
        Risk.IsBlocked ? Reason.ClassRisk
        : Participant.Risk.IsBlocked ? Reason.EfidRisk
        : Participant.GroupRisk is { IsBlocked: true } ? Reason.EfidGroupRisk
        : Participant.LockedCustomGroups.Contains(customGroup) ? Reason.CustomGroupLockout
        : Reason.None;
}
