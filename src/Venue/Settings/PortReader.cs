using Gavel.Protocol;

namespace Gavel.Venue;

/// <summary>Reads the <c>ports</c> of <c>venue.json</c>, checking each against those before it.</summary>
internal sealed class PortReader(AddressBook addresses, Claims<int> gatewayIds)
{
    private const int MaxIdLength = 4;

    private readonly Claims<int> _ids = new("the id");
    private readonly Claims<string> _sessions = new("the session");
    private readonly Dictionary<Efid, (Efid Firm, string Place)> _owners = [];

    public PortSettings Read(JsonFields fields)
    {
        var gateway = fields.Int("gateway", 1, SettingsReader.MaxDaemonId);
        if (!gatewayIds.Contains(gateway))
            throw fields.Error("gateway", $"none of the \"gateways\" has the id {gateway}");

        var port = new PortSettings
        {
            Id = (ushort)_ids.Claim(fields.Int("id", 1, ushort.MaxValue), fields, "id"),
            Gateway = gateway,
            Firm = EfidOf(fields.Text("firm"), fields, "firm"),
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
            OtherEfids = [.. otherEfids.Select(text => EfidOf(text, fields, "otherEfids"))],
            MaxOrderQuantity = fields.Int("maxOrderQuantity", 1, 999_999, port.MaxOrderQuantity),
            MessagesPerSecond = fields.Int("messagesPerSecond", 0, 1_000_000, port.MessagesPerSecond),
        };
        fields.RefuseUnknownKeys();

        // The value is not repeated in the message: it may be a password, pasted in by mistake.
        if (!Passwords.IsHash(port.PasswordHash))
            throw fields.Error("passwordHash", $"expected {Passwords.HashForm}");

        _sessions.Claim($"{port.SessionId}/{port.SessionSubId}", fields, "sessionSubId");
        Own(port.Firm, port.Firm, fields, "firm");
        foreach (var efid in port.OtherEfids)
            Own(efid, port.Firm, fields, "otherEfids");
        return port;
    }

    private void Own(Efid efid, Efid firm, JsonFields fields, string key)
    {
        if (!_owners.TryAdd(efid, (firm, fields.PlaceOf(key))) && _owners[efid] is var owner && owner.Firm != firm)
            throw fields.Error(key, $"the EFID {efid} already belongs to the firm {owner.Firm}, by {owner.Place}");
    }

    private static Efid EfidOf(string text, JsonFields fields, string key) =>
        text.Length is > 0 and <= MaxIdLength && text.All(c => char.IsAsciiLetterUpper(c) || char.IsAsciiDigit(c))
            ? Efid.From(text)
            : throw fields.Error(key, $"expected an EFID of 1 to 4 capital letters or digits, found {Wording.Quote(text)}");

    private static string SessionPart(JsonFields fields, string key) =>
        fields.Text(key) is { Length: > 0 and <= MaxIdLength } text && text.All(char.IsAsciiLetterOrDigit)
            ? text
            : throw fields.Expected(key, "1 to 4 letters or digits");
}
