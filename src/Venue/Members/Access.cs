using System.Text.Json;
using System.Text.Json.Nodes;

namespace Gavel.Venue;

/// <summary>The credentials in an <c>access.json</c>. Its feeds are only written here: the client library reads them.</summary>
internal sealed record Access(IReadOnlyList<PortAccess> Ports)
{
    private const int MaxBytes = 16 * TextFile.Mebibyte;
    private static readonly JsonSerializerOptions Indented = new() { WriteIndented = true, NewLine = "\n" };

    /// <summary>For the operator alone. Null in a file that does not have it.</summary>
    public DashboardAccess? Dashboard { get; init; }

    /// <summary>Keys that this release does not know are passed over: members may keep their own in the file.</summary>
    public static Access Read(string path)
    {
        var fields = JsonFields.Parse(TextFile.ReadUtf8(path, MaxBytes), path);
        return new([.. fields.Objects("ports").Select(PortAccess.Read)])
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

    public void Write(TextWriter file, IEnumerable<FeedAccess> feeds)
    {
        var json = new JsonObject
        {
            ["ports"] = new JsonArray([.. Ports.Select(port => port.ToJson())]),
            ["feeds"] = new JsonArray([.. feeds.Select(feed => feed.ToJson())]),
        };
        if (Dashboard is not null)
            json["dashboard"] = Dashboard.ToJson();
        file.WriteLine(json.ToJsonString(Indented));
    }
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
