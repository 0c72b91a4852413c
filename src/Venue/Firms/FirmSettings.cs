using Gavel.Protocol;

namespace Gavel.Venue;

/// <summary>A member: its EFIDs, appointments and risk limits. <c>venue.json</c> and scenarios use the same keys.</summary>
internal sealed record FirmSettings
{
    /// <summary>No firm that <see cref="FirmReader"/> accepts has a longer command.</summary>
    public const int MaxCommandLength = 512 * 1024;

    /// <summary>Also the first of its EFIDs.</summary>
    public required Efid Firm { get; init; }

    /// <summary>Its further EFIDs, with those that only its ports name.</summary>
    public IReadOnlyList<Efid> Efids { get; init; } = [];
    public IReadOnlyList<EfidGroup> EfidGroups { get; init; } = [];
    public bool AppointedEverywhere { get; init; }
    public IReadOnlyList<Symbol> Appointed { get; init; } = [];

    /// <summary>The classes of which it is the DPM or an LMM. That is an appointment too.</summary>
    public IReadOnlyList<Symbol> Dpm { get; init; } = [];

    /// <summary>Zero leaves the buffer to the exchange's table.</summary>
    public Price FatFingerBuffer { get; init; }
    public IReadOnlyList<RiskLimit> RiskLimits { get; init; } = [];

    /// <summary>What becomes of its queued orders when a series is forced or compelled open (Rule 5.31(f)).</summary>
    public OnForcedOpen OnForcedOpen { get; init; }
    public OnHalt OnHalt { get; init; }

    /// <summary>The firm's <see cref="DefineFirm"/> command.</summary>
    public byte[] ToCommand()
    {
        var command = new byte[SbeWriter.LengthOf<DefineFirm>()
            + LengthOf<DefineFirm.EfidsEntry>(1 + Efids.Count)
            + LengthOf<DefineFirm.AppointmentsEntry>(Appointed.Union(Dpm).Count())
            + LengthOf<DefineFirm.LimitsEntry>(RiskLimits.Count)];
        var writer = new SbeWriter(command);
        WriteTo(ref writer);
        return command;
    }

    public void WriteTo(ref SbeWriter writer)
    {
        writer.Write(new DefineFirm
        {
            Firm = Firm,
            FatFingerBuffer = FatFingerBuffer,
            AppointedEverywhere = AppointedEverywhere ? Flag.Yes : Flag.No,
            OnForcedOpen = OnForcedOpen,
            OnHalt = OnHalt,
        });
        var groups = EfidGroups.SelectMany(group => group.Efids.Select(efid => (efid, group.Id))).ToDictionary();
        Write(ref writer, Efids.Prepend(Firm).Select(efid =>
            new DefineFirm.EfidsEntry { Efid = efid, EfidGroup = groups.GetValueOrDefault(efid) }));
        Write(ref writer, Appointed.Union(Dpm).Select(symbol => new DefineFirm.AppointmentsEntry
        {
            ClassSymbol = symbol,
            Appointment = Dpm.Contains(symbol) ? Appointment.Dpm : Appointment.MarketMaker,
        }));
        Write(ref writer, RiskLimits.Select(limit => limit.ToEntry()));
    }

    private static void Write<TEntry>(ref SbeWriter writer, IEnumerable<TEntry> source) where TEntry : unmanaged, ISbeEntry
    {
        var entries = source.ToArray();
        entries.CopyTo(writer.WriteEntries<TEntry>(entries.Length));
    }

    private static int LengthOf<TEntry>(int count) where TEntry : ISbeEntry =>
        SbeWriter.GroupHeaderLength<TEntry>() + (count * TEntry.BlockLength);
}

/// <summary>Some of a firm's EFIDs, whose executions a risk limit counts together. Each firm numbers its own, from 1.</summary>
internal sealed record EfidGroup(ushort Id, IReadOnlyList<Efid> Efids);

/// <summary>One rule of the risk monitor (Rule 5.34(c)(4)). Each engine counts its own executions against it.</summary>
internal sealed record RiskLimit(RiskScope Scope, RiskKind Kind, long Limit)
{
    /// <summary>Zero is an absolute limit, which counts from the last reset.</summary>
    public int WindowMs { get; init; }

    /// <summary>Blank gives each of the firm's EFIDs this limit.</summary>
    public Efid Efid { get; init; }
    public ushort EfidGroup { get; init; }

    /// <summary>Blank gives each class this limit.</summary>
    public Symbol Class { get; init; }
    public bool ExcludeAuctions { get; init; }

    public DefineFirm.LimitsEntry ToEntry() => new()
    {
        Scope = Scope,
        Kind = Kind,
        Limit = Limit,
        WindowMs = WindowMs,
        Efid = Efid,
        EfidGroup = EfidGroup,
        ClassSymbol = Class,
        ExcludeAuctions = ExcludeAuctions ? Flag.Yes : Flag.No,
    };
}
