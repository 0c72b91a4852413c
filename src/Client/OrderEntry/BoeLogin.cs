using System.Net.Security;

namespace Gavel.Client;

/// <summary>Where a member's BOE port is, and what opens it. <see cref="AccessFile"/> reads these from a file.</summary>
/// <param name="Host">A name or an address.</param>
/// <param name="Port">The TCP port.</param>
/// <param name="SessionId">At most 4 characters.</param>
/// <param name="SessionSubId">At most 4 characters.</param>
/// <param name="Password">At most 10 characters.</param>
public sealed record BoeLogin(string Host, int Port, string SessionId, string SessionSubId, string Password)
{
    /// <summary>Turns on TLS. Unless these options name a target host, the certificate must be for <see cref="Host"/>.</summary>
    public SslClientAuthenticationOptions? Tls { get; init; }

    /// <summary>Names the session, and leaves out the password.</summary>
    public override string ToString() => $"session {SessionId}/{SessionSubId} at {Host}:{Port}";
}
