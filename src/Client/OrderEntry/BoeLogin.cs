using System.Net;

namespace Gavel.Client;

/// <summary>Where a member's port is, and what opens it.</summary>
internal sealed record BoeLogin(IPEndPoint Address, string SessionId, string SessionSubId, string Password)
{
    /// <summary>Leaves out the password.</summary>
    public override string ToString() => $"session {SessionId}/{SessionSubId} at {Address}";
}
