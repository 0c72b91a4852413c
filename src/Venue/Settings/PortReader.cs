namespace Gavel.Venue;

/// <summary>Reads the <c>ports</c> of <c>venue.json</c>, checking each against those before it.</summary>
internal sealed class PortReader(AddressBook addresses, Claims<int> gatewayIds, EfidOwners owners)
{
    private const int MaxBoeIdLength = 4;

    private readonly Claims<int> _ids = new("the id");
    private readonly Claims<string> _boeSessions = new("the session");
    private readonly Claims<string> _fixSessions = new("the session");

    public PortSettings Read(JsonFields fields)
    {
        var gateway = fields.Int("gateway", 1, SettingsReader.MaxDaemonId);
        if (!gatewayIds.Contains(gateway))
            throw fields.Error("gateway", $"none of the \"gateways\" has the id {gateway}");

        var firm = fields.Text("firm");
        var protocol = fields.Choice("protocol", PortProtocol.Boe);
        var isFix = protocol == PortProtocol.Fix;
        var (idKey, subIdKey) = SessionKeys(protocol);
        var maxIdLength = isFix ? FixSettings.MaxIdLength : MaxBoeIdLength;
        var port = new PortSettings
        {
            Id = (ushort)_ids.Claim(fields.Int("id", 1, ushort.MaxValue), fields, "id"),
            Gateway = gateway,
            Firm = owners.Claim(firm, firm, fields, "firm"),
            Listen = addresses.ReadListener(fields, "listen", gateway),
            Protocol = protocol,
            SessionId = fields.Identifier(idKey, maxIdLength),
            SessionSubId = fields.Identifier(subIdKey, maxIdLength),
            PasswordHash = isFix && !fields.Has("passwordHash") ? null : fields.Text("passwordHash"),
        };
        var otherEfids = fields.Has("otherEfids") ? fields.Texts("otherEfids") : [];
        port = port with
        {
            Fix = isFix ? FixSettings.Read(fields) : port.Fix,
            Allow = fields.Networks("allow", byDefault: "any may connect"),
            Tls = fields.Has("tls") ? TlsSettings.Read(fields.Object("tls")) : null,
            Role = fields.Choice("role", port.Role),
            OtherEfids = [.. otherEfids.Select(efid => owners.Claim(efid, firm, fields, "otherEfids"))],
            CancelOnDisconnect = fields.Choice("cancelOnDisconnect", port.CancelOnDisconnect),
            DefaultMtp = fields.Mtp(MtpFields.PortModes),
            MayResetFirmRisk = fields.Bool("mayResetFirmRisk"),
            MaxOrderQuantity = fields.Int("maxOrderQuantity", 1, 999_999, port.MaxOrderQuantity),
            MessagesPerSecond = fields.Int("messagesPerSecond", 0, 1_000_000, port.MessagesPerSecond),
            MaxInFlight = fields.Int("maxInFlight", 0, ushort.MaxValue, port.MaxInFlight),
            MaxInFlightPerUnit = fields.Int("maxInFlightPerUnit", 0, ushort.MaxValue, port.MaxInFlightPerUnit),
        };
        fields.RefuseUnknownKeys();

        Check(port, fields);
        (isFix ? _fixSessions : _boeSessions).Claim($"{port.SessionId}/{port.SessionSubId}", fields, subIdKey);
        return port;
    }

    /// <summary>What a protocol calls the two parts of a session's name.</summary>
    public static (string Id, string SubId) SessionKeys(PortProtocol protocol) =>
        protocol == PortProtocol.Fix ? ("senderCompId", "senderSubId") : ("sessionId", "sessionSubId");

    private static void Check(PortSettings port, JsonFields fields)
    {
        if (port is { Protocol: PortProtocol.Boe, Role: PortRole.Drop })
            throw fields.Error("role", "a drop port speaks FIX");
        if (port is { Protocol: PortProtocol.Fix, Role: PortRole.Quote })
            throw fields.Error("role", "a quoting port speaks BOE");
        if (port is { Role: PortRole.Quote, CancelOnDisconnect: CancelOnDisconnect.None })
            throw fields.Error("cancelOnDisconnect", "a quoting port cannot choose \"none\": its quotes end with its session");
        if (port is { PasswordHash: null, Allow.Count: 0 })
            throw fields.Error("passwordHash", "missing; a FIX port needs this, or \"allow\", or both");

        // The value is not repeated in the message: it may be a password, pasted in by mistake.
        if (port.PasswordHash is { } hash && !Passwords.IsHash(hash))
            throw fields.Error("passwordHash", $"expected {Passwords.HashForm}");
    }
}
