using Gavel.Protocol;

namespace Gavel.Matching;

/// <summary>A member firm: its EFIDs, its appointments and the limits that it has asked for.</summary>
internal sealed partial class Firm(Efid id)
{
    private readonly Dictionary<ushort, RiskTally> _groups = [];

    public Efid Id { get; } = id;
    public List<Participant> Participants { get; } = [];
    public Dictionary<Symbol, Appointment> Appointments { get; } = [];
    public bool IsAppointedEverywhere { get; set; }
    public List<DefineFirm.LimitsEntry> Limits { get; } = [];

    public OnForcedOpen OnForcedOpen { get; set; }
    public OnHalt OnHalt { get; set; }

    /// <summary>Zero leaves it to the class's table.</summary>
    public Price FatFingerBuffer { get; set; }

    public Appointment AppointmentIn(OptionClass optionClass) =>
        Appointments.GetValueOrDefault(optionClass.Symbol, IsAppointedEverywhere ? Appointment.MarketMaker : Appointment.None);

    /// <summary>The tally that the EFIDs of one group share.</summary>
    public RiskTally TallyOf(ushort efidGroup) =>
        _groups.TryGetValue(efidGroup, out var tally) ? tally : _groups[efidGroup] = new RiskTally(RiskScope.EfidGroup);
}
