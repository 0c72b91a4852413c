using System.Net;
using System.Text.Json;

namespace Gavel.Client;

/// <summary>What a BOE port is for.</summary>
public enum BoeRole
{
    /// <summary>Orders, responses and crosses.</summary>
    Order,

    /// <summary>Quotes, and a Market-Maker's orders and responses.</summary>
    Quote,

    /// <summary>Purges.</summary>
    Purge,
}

/// <summary>The <c>access.json</c> that <c>gavel init</c> writes: the members' logins, and the addresses of the feeds.</summary>
public sealed class AccessFile
{
    private const int MaxBytes = 16 * 1024 * 1024;

    private readonly string _path;
    private readonly List<(string Firm, BoeRole Role, BoeLogin Login)> _ports = [];

    private AccessFile(string path, JsonElement root)
    {
        _path = path;
        foreach (var port in Items(root, "ports").Where(port => Text(port, "protocol") == "boe"))
        {
            var (id, subId, password) = (Text(port, "sessionId"), Text(port, "sessionSubId"), Text(port, "password"));
            var usesTls = port.TryGetProperty("tls", out var tls) && tls.GetBoolean();
            var login =
                new BoeLogin(Text(port, "host"), Number(port, "port"), id, subId, password) { Tls = usesTls ? new() : null };
            if (Enum.TryParse<BoeRole>(Text(port, "role"), ignoreCase: true, out var role))
                _ports.Add((Text(port, "firm"), role, login));
        }

        var first = _ports.FirstOrDefault().Login;
        Feeds = [.. Items(root, "feeds").Select(FeedOf).OfType<FeedAddress>().Select(feed => feed with { Login = first })];
    }

    /// <summary>Every feed of every matching unit.</summary>
    public IReadOnlyList<FeedAddress> Feeds { get; }

    /// <summary>Reads the file. Keys, roles and feeds that this release does not know are passed over.</summary>
    /// <param name="path">The file, or the venue's folder.</param>
    /// <exception cref="IOException">It cannot be read.</exception>
    /// <exception cref="InvalidDataException">It is not an access file.</exception>
    public static AccessFile Read(string path)
    {
        path = Directory.Exists(path) ? Path.Combine(path, "access.json") : path;
        using var file = File.OpenRead(path);
        try
        {
            if (file.CanSeek && file.Length > MaxBytes)
                throw new FormatException($"it is larger than {MaxBytes:N0} bytes");
            using var json =
                JsonDocument.Parse(file, new() { CommentHandling = JsonCommentHandling.Skip, AllowTrailingCommas = true });
            return new AccessFile(path, json.RootElement);
        }
        catch (Exception failure) when (failure is JsonException or FormatException or InvalidOperationException
            or ArgumentException)
        {
            throw new InvalidDataException($"{path} is not an access file: {failure.Message}", failure);
        }
    }

    /// <summary>The login of a firm's first BOE port of a role.</summary>
    /// <exception cref="KeyNotFoundException">The file has none.</exception>
    public BoeLogin GetLogin(string firm, BoeRole role = BoeRole.Order) =>
        _ports.Find(port => port.Firm == firm && port.Role == role).Login ?? throw new KeyNotFoundException(
            $"{_path} has no BOE {role.ToString().ToLowerInvariant()} port of firm \"{firm}\". Those that have one: "
            + string.Join(", ", _ports.Where(port => port.Role == role).Select(port => port.Firm).Distinct()));

    private static FeedAddress? FeedOf(JsonElement feed) => Enum.TryParse<FeedType>(Text(feed, "feed"), true, out var type)
        ? new FeedAddress(type, Number(feed, "unit"), Endpoint(feed))
        {
            Interface = IPAddress.Parse(Text(feed, "interface")),
            Gaps = feed.TryGetProperty("gaps", out var gaps) ? Endpoint(gaps) : null,
            Recovery = feed.TryGetProperty("recovery", out var recovery) ? Endpoint(recovery) : null,
            StandbyRecovery = [.. Items(feed, "standbyRecovery").Select(Endpoint)],
        }
        : null;

    private static IPEndPoint Endpoint(JsonElement item) => new(IPAddress.Parse(Text(item, "host")), Number(item, "port"));

    private static List<JsonElement> Items(JsonElement root, string key) =>
        root.TryGetProperty(key, out var items) ? [.. items.EnumerateArray()] : [];

    private static string Text(JsonElement item, string key) => Value(item, key, JsonValueKind.String).GetString()!;

    private static int Number(JsonElement item, string key) => Value(item, key, JsonValueKind.Number).GetInt32();

    private static JsonElement Value(JsonElement item, string key, JsonValueKind kind) =>
        item.TryGetProperty(key, out var value) && value.ValueKind == kind
            ? value
            : throw new FormatException($"an entry has no {kind.ToString().ToLowerInvariant()} \"{key}\".");
}
