using System.Net;
using System.Security.Cryptography;

namespace Gavel.Venue;

/// <summary>Where the operator's dashboard listens, and who may use it.</summary>
/// <param name="TokenHash">As <see cref="Passwords.Hash"/> makes it.</param>
internal sealed record DashboardSettings(IPEndPoint Listen, string TokenHash)
{
    /// <summary>Null on a dashboard that speaks in the clear.</summary>
    public TlsSettings? Tls { get; init; }

    /// <summary>Whether it may speak in the clear beyond loopback, as it must behind a proxy or in a container.</summary>
    public bool AllowPlainHttp { get; init; }

    public bool IsExposed => Tls is null && !IPAddress.IsLoopback(Listen.Address);

    /// <summary>How its own machine reaches it.</summary>
    public string Url => $"{(Tls is null ? "http" : "https")}://"
        + (Listen.Address.Equals(IPAddress.Any) ? new IPEndPoint(IPAddress.Loopback, Listen.Port) : Listen);

    public static string NewToken() => RandomNumberGenerator.GetHexString(32, lowercase: true);

    public static DashboardSettings Read(JsonFields fields, AddressBook addresses)
    {
        var dashboard = new DashboardSettings(addresses.ReadListener(fields, "listen", gateway: 0), fields.Text("tokenHash"))
        {
            Tls = fields.Has("tls") ? TlsSettings.Read(fields.Object("tls")) : null,
            AllowPlainHttp = fields.Bool("allowPlainHttp"),
        };
        fields.RefuseUnknownKeys();

        // The value is not repeated in the message: it may be the token, pasted in by mistake.
        if (!Passwords.IsHash(dashboard.TokenHash))
            throw fields.Error("tokenHash", $"expected {Passwords.HashForm}");
        if (dashboard is { IsExposed: true, AllowPlainHttp: false })
        {
            throw fields.Error("listen", $"{dashboard.Listen} is not on loopback, so the token would cross the network in the "
                + "clear; add \"tls\", or \"allowPlainHttp\": true if something else protects it");
        }

        return dashboard;
    }
}
