using System.Net;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Gavel.Venue;

/// <summary>An <c>access.json</c>: what members need to reach the venue.</summary>
internal sealed record Access(IReadOnlyList<PortAccess> Ports, IReadOnlyList<FeedAccess> Feeds)
{
    private const int MaxBytes = 16 * TextFile.Mebibyte;
    private static readonly JsonSerializerOptions Indented = new() { WriteIndented = true, NewLine = "\n" };

    /// <summary>For the operator alone. Null in a file that does not have it.</summary>
    public DashboardAccess? Dashboard { get; init; }

    /// <summary>Keys that this release does not know are passed over: members may keep their own in the file.</summary>
    public static Access Read(string path)
    {
        var fields = JsonFields.Parse(TextFile.ReadUtf8(path, MaxBytes), path);
        return new([.. fields.Objects("ports").Select(PortAccess.Read)], [.. fields.Objects("feeds").Select(FeedAccess.Read)])
        {
            Dashboard = fields.Has("dashboard") ? DashboardAccess.Read(fields.Object("dashboard")) : null,
        };
    }

    /// <summary>The file's text with further ports. An operator may have deleted it, after handing out its logins.</summary>
    public static string TextWith(string path, IEnumerable<PortAccess> ports)
    {
        ReadOnlySpan<byte> text = File.Exists(path) ? TextFile.ReadUtf8(path, MaxBytes) : """{"feeds": [], "ports": []}"""u8;
        JsonFields.Parse(text, path).Objects("ports");
        var items = string.Join(",\n", ports.Select(port => port.ToJson().ToJsonString(Indented)));
        return JsonLists.Append(text, "ports", $"    {items.ReplaceLineEndings("\n    ")}");
    }

    public void Write(TextWriter file)
    {
        var json = new JsonObject
        {
            ["ports"] = new JsonArray([.. Ports.Select(port => port.ToJson())]),
            ["feeds"] = new JsonArray([.. Feeds.Select(feed => feed.ToJson())]),
        };
        if (Dashboard is not null)
            json["dashboard"] = Dashboard.ToJson();
        file.WriteLine(json.ToJsonString(Indented));
    }

    public static IPEndPoint EndpointOf(JsonFields fields) =>
        new(fields.Address("host"), fields.Int("port", 1, IPEndPoint.MaxPort));
}

internal sealed record DashboardAccess(string Url, string Token)
{
    /// <summary>Opens the page without asking for the token. A browser does not send what follows the #.</summary>
    public string Link => $"{Url}/#token={Token}";

    public static DashboardAccess Read(JsonFields fields) => new(fields.Text("url"), fields.Text("token"));

    public JsonObject ToJson() => new() { ["url"] = Url, ["token"] = Token };

    /// <summary>Leaves out the token, which a record would print.</summary>
    public override string ToString() => Url;
}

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
        return new(fields.Text("firm"), Access.EndpointOf(fields), fields.Text(id), fields.Text(subId), password)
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
