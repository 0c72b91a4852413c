using Gavel.Protocol;
using static Gavel.Venue.JsonText;

namespace Gavel.Venue;

/// <summary>A port's keys, as <c>venue.json</c> has them.</summary>
internal static class PortText
{
    public static string Of(PortSettings port) => $"""
        "id": {port.Id}, "firm": "{port.Firm}", "otherEfids": {Texts(port.OtherEfids)},
        "gateway": {port.Gateway}, "protocol": {Name(port.Protocol)}, "role": {Name(port.Role)}, "listen": "{port.Listen}",
        "maxOrderQuantity": {port.MaxOrderQuantity}, "messagesPerSecond": {port.MessagesPerSecond},
        "maxInFlight": {port.MaxInFlight}, "maxInFlightPerUnit": {port.MaxInFlightPerUnit},
        "cancelOnDisconnect": {Name(port.CancelOnDisconnect)}, "mayResetFirmRisk": {Bool(port.MayResetFirmRisk)},{Mtp(port)}
        {(port.Protocol == PortProtocol.Fix ? FixSession(port) : BoeSession(port))},
        {Admission(port)}
        """;

    public static string? Of(TlsSettings? tls) =>
        tls is null ? null : $"{{ \"certificate\": {Escaped(tls.Certificate)}, \"key\": {Escaped(tls.Key)} }}";

    private static string BoeSession(PortSettings port) =>
        $"\"sessionId\": \"{port.SessionId}\", \"sessionSubId\": \"{port.SessionSubId}\"";

    private static string FixSession(PortSettings port) => $"""
        "senderCompId": "{port.SessionId}", "senderSubId": "{port.SessionSubId}",
        "targetCompId": "{port.Fix.TargetCompId}", "targetSubId": "{port.Fix.TargetSubId}", "fixVersion": "{port.Fix.Version}"
        """;

    private static string Admission(PortSettings port) => Keys(
        ",\n",
        ("allow", port.Allow.Count > 0 ? Texts(port.Allow) : null),
        ("tls", Of(port.Tls)),
        ("passwordHash", port.PasswordHash is { } hash ? $"\"{hash}\"" : null));

    private static string Mtp(PortSettings port) => port.DefaultMtp.Mode == MtpMode.None ? "" : "\n" + Keys(
        ", ",
        ("mtp", $"\"{MtpFields.LetterOf(port.DefaultMtp.Mode)}\""),
        ("mtpLevel", Name(port.DefaultMtp.Level)),
        ("mtpGroup", port.DefaultMtp.Group == 0 ? null : $"\"{(char)port.DefaultMtp.Group}\"")) + ",";
}
