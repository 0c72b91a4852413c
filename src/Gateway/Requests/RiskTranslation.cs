using Gavel.OrderHandler;
using Gavel.Protocol;
using Gavel.Protocol.Boe;

namespace Gavel.Gateway;

/// <summary>Turns a mass cancel, purge or risk reset into the schema's request. Each returns null, or the first fault.</summary>
internal static class RiskTranslation
{
    /// <summary>The fields of a mass cancel, which a purge also begins with.</summary>
    /// <param name="firm">The port's default EFID.</param>
    public static string? Translate(
        in BoeMassCancelOrder cancel, MassCancelKind kind, Efid firm, out MassCancel request, out Summary summary)
    {
        var inst = new MassCancelInst(cancel.MassCancelInst);
        var efid = cancel.ClearingFirm.IsEmpty ? firm : cancel.ClearingFirm;
        request = new MassCancel
        {
            Kind = kind,
            Id = cancel.MassCancelID,
            Efid = inst.Firm == 'F' ? efid : default,
            ClassSymbol = cancel.RiskRoot,
            Lockout = Fields.ToFlag(inst.Lockout == 'L'),
            KeepGoodTill = Fields.ToFlag(inst.GoodTillCancel == 'P'),
            Books = inst.Instruments switch { 'S' => Books.Simple, 'C' => Books.Complex, _ => Books.Both },
            Quiet = Fields.ToFlag(inst.Style is 'S' or 'I' or 'A'),
            Notify = Fields.ToFlag(inst.Style == 'A'),
        };
        summary = inst.Style switch
        {
            'S' or 'B' or 'A' => Summary.Total,
            'I' => Summary.EachUnitThenTotal,
            _ => Summary.None,
        };

        return Filters(inst)
            ?? Style(inst.Style, kind)
            ?? Id(cancel.MassCancelID, kind, summary)
            ?? (cancel.SendTime == 0 ? "SendTime is required" : null);
    }

    public static string? CustomGroups(ReadOnlySpan<ushort> groups, Symbol riskRoot)
    {
        if (groups.Length > RiskRequests.MaxCustomGroups)
            return "CustomGroupIDCnt must be at most 10";
        if (!groups.IsEmpty && !riskRoot.IsEmpty)
            return "RiskRoot and CustomGroupID exclude each other";
        return groups.Contains((ushort)0) ? "CustomGroupID must not be zero" : null;
    }

    public static BoeRiskResetResult? Translate(in BoeResetRisk reset, out ResetRisk request)
    {
        request = new ResetRisk
        {
            Id = Fields.ToId(reset.RiskStatusID),
            Efid = reset.ClearingFirm,
            ClassSymbol = reset.RiskRoot,
            CustomGroup = reset.CustomGroupID,
        };
        foreach (var letter in BoeText.Trim(reset.RiskReset))
        {
            if (LevelOf((char)letter) is not { } level)
                return BoeRiskResetResult.Empty;
            request.Levels |= level;
        }

        if (request.Levels == 0 || ((request.Levels & ResetLevels.CustomGroup) != 0 && reset.CustomGroupID == 0))
            return BoeRiskResetResult.Empty;
        return reset.TargetMatchingUnit != 0 && !reset.RiskRoot.IsEmpty ? BoeRiskResetResult.BadUnit : null;
    }

    private static ResetLevels? LevelOf(char letter) => letter switch
    {
        'S' => ResetLevels.Class,
        'F' => ResetLevels.Efid,
        'G' => ResetLevels.EfidGroup,
        'C' => ResetLevels.CustomGroup,
        'T' => ResetLevels.ClassLockout,
        'E' => ResetLevels.EfidLockout,
        _ => null,
    };

    private static string? Filters(MassCancelInst inst) => inst switch
    {
        { Firm: not ('A' or 'F') } => "MassCancelInst must begin with A or F",
        { Lockout: not ('\0' or 'N' or 'L') } => "MassCancelInst's third character must be N or L",
        { Lockout: 'L', Firm: not 'F' } => "MassCancelInst: a lockout needs F first",
        { Instruments: not ('\0' or 'B' or 'S' or 'C') } => "MassCancelInst's fourth character must be B, S or C",
        { GoodTillCancel: not ('\0' or 'C' or 'P') } => "MassCancelInst's fifth character must be C or P",
        { HasMore: true } => "MassCancelInst has at most five characters",
        _ => null,
    };

    private static string? Style(char style, MassCancelKind kind) => style switch
    {
        '\0' or 'M' or 'S' or 'B' => null,
        _ when kind != MassCancelKind.Purge => "MassCancelInst's second character must be M, S or B",
        'A' or 'I' => null,
        _ => "MassCancelInst's second character must be M, S, B, A or I",
    };

    private static string? Id(in ClOrdId id, MassCancelKind kind, Summary summary)
    {
        if (summary == Summary.None && id.IsEmpty)
            return null;
        if (summary == Summary.None && kind != MassCancelKind.Purge)
            return "MassCancelID must be blank with acknowledgement style M";
        return Fields.IsId(id) ? null : "MassCancelID is blank or has a forbidden character";
    }

    private readonly struct MassCancelInst(Text8 text)
    {
        public char Firm { get; } = (char)text[0];
        public char Style { get; } = (char)text[1];
        public char Lockout { get; } = (char)text[2];
        public char Instruments { get; } = (char)text[3];
        public char GoodTillCancel { get; } = (char)text[4];
        public bool HasMore { get; } = !BoeText.IsBlank(text[5..]);
    }
}
