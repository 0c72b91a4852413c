using System.Net;
using System.Text.Json.Nodes;

namespace Gavel.Venue;

/// <summary>How to log in to one port. The password is empty on a FIX port that has none.</summary>
internal sealed record PortAccess(string Firm, IPEndPoint Endpoint, string SessionId, string SessionSubId, string Password)
{
    public PortProtocol Protocol { get; init; } = PortProtocol.Boe;
    public PortRole Role { get; init; } = PortRole.Order;

    /// <summary>Means nothing on a BOE port.</summary>
    public FixSettings Fix { get; init; } = new();
    public bool UsesTls { get; init; }

    public static PortAccess Read(JsonFields fields)
    {
        var protocol = fields.Choice<PortProtocol>("protocol");
        var (id, subId) = PortReader.SessionKeys(protocol);
        var isFix = protocol == PortProtocol.Fix;
        var password = isFix ? fields.Text("password", "") : fields.Text("password");
        var endpoint = new IPEndPoint(fields.Address("host"), fields.Int("port", 1, IPEndPoint.MaxPort));
        return new(fields.Text("firm"), endpoint, fields.Text(id), fields.Text(subId), password)
        {
            Protocol = protocol,
            Role = fields.Choice<PortRole>("role"),
            Fix = isFix ? FixSettings.Read(fields) : new(),
            UsesTls = fields.Bool("tls"),
        };
    }

    public JsonObject ToJson()
    {
        var (id, subId) = PortReader.SessionKeys(Protocol);
        var json = new JsonObject
        {
            ["firm"] = Firm,
            ["protocol"] = Wording.NameOf(Protocol),
            ["role"] = Wording.NameOf(Role),
            ["host"] = Endpoint.Address.ToString(),
            ["port"] = Endpoint.Port,
            [id] = SessionId,
            [subId] = SessionSubId,
        };
        if (Protocol == PortProtocol.Fix)
            (json["targetCompId"], json["targetSubId"], json["fixVersion"]) = (Fix.TargetCompId, Fix.TargetSubId, Fix.Version);
        if (Password.Length > 0)
            json["password"] = Password;
        if (UsesTls)
            json["tls"] = true;
        return json;
    }

    /// <summary>Leaves out the password, which a record would print.</summary>
    public override string ToString() => $"{SessionId}/{SessionSubId} at {Endpoint}";
}
