using static Gavel.Venue.JsonText;

namespace Gavel.Venue;

/// <summary>A firm's keys, as <c>venue.json</c> has them.</summary>
internal static class FirmText
{
    public static string Of(FirmSettings firm) => Keys(
        ",\n",
        ("firm", $"\"{firm.Firm}\""),
        ("efids", firm.Efids.Count > 0 ? Texts(firm.Efids) : null),
        ("efidGroups", firm.EfidGroups.Count > 0 ? Rows(firm.EfidGroups, Group) : null),
        ("appointed", firm.AppointedEverywhere ? $"\"{FirmReader.EveryClass}\"" : Texts(firm.Appointed)),
        ("dpm", Texts(firm.Dpm)),
        ("fatFingerBuffer", firm.FatFingerBuffer.IsZero ? null : firm.FatFingerBuffer),
        ("onForcedOpen", Name(firm.OnForcedOpen)),
        ("onHalt", Name(firm.OnHalt)),
        ("riskLimits", Rows(firm.RiskLimits, Limit)));

    private static string Group(EfidGroup group) => Keys(", ", ("id", group.Id), ("efids", Texts(group.Efids)));

    private static string Limit(RiskLimit limit) => Keys(
        ", ",
        ("scope", Name(limit.Scope)),
        ("kind", Name(limit.Kind)),
        ("limit", limit.Limit),
        ("windowMs", limit.WindowMs == 0 ? null : limit.WindowMs),
        ("efid", limit.Efid.IsEmpty ? null : $"\"{limit.Efid}\""),
        ("efidGroup", limit.EfidGroup == 0 ? null : limit.EfidGroup),
        ("class", limit.Class.IsEmpty ? null : $"\"{limit.Class}\""),
        ("excludeAuctions", limit.ExcludeAuctions ? "true" : null));
}
