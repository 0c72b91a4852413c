using System.Net;
using Gavel.Protocol;

namespace Gavel.Venue;

/// <summary>A member's logical port: one session, on one TCP port of one gateway.</summary>
internal sealed record PortSettings
{
    /// <summary>From 1. The journal knows the port by it.</summary>
    public required ushort Id { get; init; }
    public required int Gateway { get; init; }
    public PortProtocol Protocol { get; init; } = PortProtocol.Boe;
    public PortRole Role { get; init; } = PortRole.Order;
    public CancelOnDisconnect CancelOnDisconnect { get; init; } = CancelOnDisconnect.All;

    /// <summary>For quotes, and for orders that give none.</summary>
    public Mtp DefaultMtp { get; init; }

    /// <summary>Whether it may reset the risk of a whole EFID or EFID group.</summary>
    public bool MayResetFirmRisk { get; init; }

    /// <summary>The firm, which is also the port's default EFID.</summary>
    public required Efid Firm { get; init; }

    /// <summary>The firm's further EFIDs that this port may use.</summary>
    public IReadOnlyList<Efid> OtherEfids { get; init; } = [];
    public required IPEndPoint Listen { get; init; }

    /// <summary>On a FIX port these two are the member's SenderCompID and SenderSubID.</summary>
    public required string SessionId { get; init; }
    public required string SessionSubId { get; init; }

    /// <summary>Means nothing on a BOE port.</summary>
    public FixSettings Fix { get; init; } = new();

    /// <summary>Null only on a FIX port that has an <see cref="Allow"/> list.</summary>
    public required string? PasswordHash { get; init; }

    /// <summary>The networks from which it takes connections. Empty is any.</summary>
    public IReadOnlyList<IPNetwork> Allow { get; init; } = [];

    /// <summary>Null on a port that speaks in the clear.</summary>
    public TlsSettings? Tls { get; init; }
    public int MaxOrderQuantity { get; init; } = 25_000;

    /// <summary>Application messages a second. Zero is no limit.</summary>
    public int MessagesPerSecond { get; init; } = 5_000;

    /// <summary>With more unanswered requests than this the port is not read. Zero is no limit; Cboe's is 1,024.</summary>
    public int MaxInFlight { get; init; }

    /// <summary>How many unanswered requests it may have at one engine. Zero is no limit; Cboe's is 128.</summary>
    public int MaxInFlightPerUnit { get; init; }

    public bool Allows(IPAddress source) => Allow.Count == 0 || Allow.Any(network => network.Contains(source));
}

/// <summary>The exchange's side of a FIX session, by the names that the member gives it.</summary>
internal sealed record FixSettings(string TargetCompId = "CBOE", string TargetSubId = "TEST", string Version = "4.2")
{
    public const int MaxIdLength = 16;

    private static readonly Dictionary<string, string> Versions = new() { ["4.2"] = "4.2", ["4.4"] = "4.4" };

    public string BeginString => $"FIX.{Version}";

    public static FixSettings Read(JsonFields fields)
    {
        var fix = new FixSettings();
        return new FixSettings(
            fields.Has("targetCompId") ? ReadId(fields, "targetCompId") : fix.TargetCompId,
            fields.Has("targetSubId") ? ReadId(fields, "targetSubId") : fix.TargetSubId,
            fields.Has("fixVersion") ? fields.Choice("fixVersion", Versions) : fix.Version);
    }

    private static string ReadId(JsonFields fields, string key) => fields.Identifier(key, MaxIdLength);
}

internal enum PortProtocol
{
    Boe,
    Fix,
}

internal enum PortRole
{
    Order,
    Quote,
    Purge,
    Drop,
}

internal enum CancelOnDisconnect
{
    All,
    Day,
    None,
}
