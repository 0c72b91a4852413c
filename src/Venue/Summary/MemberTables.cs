using Gavel.Protocol;
using static Gavel.Venue.TextTable;

namespace Gavel.Venue;

/// <summary>The firms, their risk limits and their ports.</summary>
internal static class MemberTables
{
    /// <summary>A table that the venue has no use for is null.</summary>
    public static string?[] Of(VenueSettings settings) =>
        [Firms(settings), RiskLimits(settings), Ports(settings), Sessions(settings)];

    private static string Firms(VenueSettings settings) => Table(
        settings.Firms,
        ("firm", firm => firm.Firm),
        ("efids", firm => List(firm.Efids)),
        ("efidGroups", firm => List(firm.EfidGroups.Select(group => $"{group.Id} ({List(group.Efids)})"))),
        ("appointed", firm => firm.AppointedEverywhere ? FirmReader.EveryClass : List(firm.Appointed.Union(firm.Dpm))),
        ("dpm", firm => List(firm.Dpm)),
        ("onForcedOpen", firm => Wording.NameOf(firm.OnForcedOpen)),
        ("onHalt", firm => Wording.NameOf(firm.OnHalt)),
        ("fatFingerBuffer", firm => firm.FatFingerBuffer.IsZero ? "the exchange's" : firm.FatFingerBuffer),
        ("riskLimits", firm => firm.RiskLimits.Count));

    private static string? RiskLimits(VenueSettings settings)
    {
        var limits = settings.Firms.SelectMany(firm => firm.RiskLimits.Select(limit => (firm.Firm, Rule: limit))).ToList();
        return limits.Count == 0 ? null : Table(
            limits,
            ("firm", row => row.Firm),
            ("scope", row => Wording.NameOf(row.Rule.Scope)),
            ("efid", row => !row.Rule.Efid.IsEmpty ? row.Rule.Efid : row.Rule.Scope == RiskScope.EfidGroup ? null : "each"),
            ("efidGroup", row => row.Rule.EfidGroup == 0 ? null : row.Rule.EfidGroup),
            ("class", row => !row.Rule.Class.IsEmpty ? row.Rule.Class : row.Rule.Scope == RiskScope.Class ? "each" : null),
            ("kind", row => Wording.NameOf(row.Rule.Kind)),
            ("limit (per engine)", row => row.Rule.Limit),
            ("windowMs", row => row.Rule.WindowMs == 0 ? "absolute" : row.Rule.WindowMs),
            ("excludeAuctions", row => row.Rule.ExcludeAuctions));
    }

    private static string Ports(VenueSettings settings) => Table(
        settings.Ports,
        ("port", port => port.Id),
        ("firm", port => port.Firm),
        ("otherEfids", port => List(port.OtherEfids)),
        ("role", port => Wording.NameOf(port.Role)),
        ("maxOrderQuantity", port => port.MaxOrderQuantity),
        ("messagesPerSecond", port => Limit(port.MessagesPerSecond)),
        ("maxInFlight", port => Limit(port.MaxInFlight)),
        ("PerUnit", port => Limit(port.MaxInFlightPerUnit)),
        ("cancelOnDisconnect", port => Wording.NameOf(port.CancelOnDisconnect)),
        ("mtp", port => Describe(port.DefaultMtp)),
        ("mayResetFirmRisk", port => port.MayResetFirmRisk));

    private static string Sessions(VenueSettings settings) => Table(
        settings.Ports,
        ("port", port => port.Id),
        ("gateway", port => port.Gateway),
        ("listen", port => port.Listen),
        ("protocol", port => port.Protocol == PortProtocol.Fix ? $"fix {port.Fix.Version}" : "boe"),
        ("session", port => $"{port.SessionId}/{port.SessionSubId}"),
        ("target", port => port.Protocol == PortProtocol.Fix ? $"{port.Fix.TargetCompId}/{port.Fix.TargetSubId}" : null),
        ("password", port => port.PasswordHash is not null),
        ("allow", port => List(port.Allow) ?? "any"),
        ("tls", port => port.Tls is { } tls ? Wording.Printable(tls.Certificate) : null));

    private static object Limit(int limit) => limit == 0 ? "no limit" : limit;

    private static string? Describe(Mtp mtp) => mtp.Mode == MtpMode.None
        ? null
        : $"{MtpFields.LetterOf(mtp.Mode)} {Wording.NameOf(mtp.Level)}{(mtp.Group == 0 ? "" : $" {(char)mtp.Group}")}";
}
