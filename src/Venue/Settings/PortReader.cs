namespace Gavel.Venue;

/// <summary>Reads the <c>ports</c> of <c>venue.json</c>, checking each against those before it.</summary>
internal sealed class PortReader(AddressBook addresses, Claims<int> gatewayIds, EfidOwners owners)
{
    private const int MaxIdLength = 4;

    private readonly Claims<int> _ids = new("the id");
    private readonly Claims<string> _sessions = new("the session");

    public PortSettings Read(JsonFields fields)
    {
        var gateway = fields.Int("gateway", 1, SettingsReader.MaxDaemonId);
        if (!gatewayIds.Contains(gateway))
            throw fields.Error("gateway", $"none of the \"gateways\" has the id {gateway}");

        var firm = fields.Text("firm");
        var port = new PortSettings
        {
            Id = (ushort)_ids.Claim(fields.Int("id", 1, ushort.MaxValue), fields, "id"),
            Gateway = gateway,
            Firm = owners.Claim(firm, firm, fields, "firm"),
            Listen = addresses.ReadListener(fields, "listen", gateway),
            SessionId = SessionPart(fields, "sessionId"),
            SessionSubId = SessionPart(fields, "sessionSubId"),
            PasswordHash = fields.Text("passwordHash"),
        };
        var otherEfids = fields.Has("otherEfids") ? fields.Texts("otherEfids") : [];
        port = port with
        {
            Protocol = fields.Choice("protocol", port.Protocol),
            Role = fields.Choice("role", port.Role),
            OtherEfids = [.. otherEfids.Select(efid => owners.Claim(efid, firm, fields, "otherEfids"))],
            CancelOnDisconnect = fields.Choice("cancelOnDisconnect", port.CancelOnDisconnect),
            DefaultMtp = fields.Mtp(MtpFields.PortModes),
            MayResetFirmRisk = fields.Bool("mayResetFirmRisk"),
            MaxOrderQuantity = fields.Int("maxOrderQuantity", 1, 999_999, port.MaxOrderQuantity),
            MessagesPerSecond = fields.Int("messagesPerSecond", 0, 1_000_000, port.MessagesPerSecond),
        };
        fields.RefuseUnknownKeys();

        if (port is { Role: PortRole.Quote, CancelOnDisconnect: CancelOnDisconnect.None })
            throw fields.Error("cancelOnDisconnect", "a quoting port cannot choose \"none\": its quotes end with its session");

        // The value is not repeated in the message: it may be a password, pasted in by mistake.
        if (!Passwords.IsHash(port.PasswordHash))
            throw fields.Error("passwordHash", $"expected {Passwords.HashForm}");

        _sessions.Claim($"{port.SessionId}/{port.SessionSubId}", fields, "sessionSubId");
        return port;
    }

    private static string SessionPart(JsonFields fields, string key) =>
        fields.Text(key) is { Length: > 0 and <= MaxIdLength } text && text.All(char.IsAsciiLetterOrDigit)
            ? text
            : throw fields.Expected(key, "1 to 4 letters or digits");
}
