using System.Text.Json.Serialization;
using Gavel.Transport;
using Gavel.Venue;

namespace Gavel.Gateway;

/// <summary>A gateway's figures, counted from the start of its run. It keeps them in the venue's run folder.</summary>
/// <param name="Running">False after a stop. A killed gateway leaves it true, in a file that grows old.</param>
/// <param name="EnginesDown">The engines whose orders it is rejecting, because they do not answer.</param>
internal sealed record GatewayStatus(
    int Gateway, int ProcessId, bool Running, IReadOnlyList<int> EnginesDown, IReadOnlyList<PortStatus> Ports)
{
    public HeapUse Heap { get; init; } = HeapUse.Now;

    /// <summary>Null if the gateway has written none.</summary>
    public static GatewayStatus? TryRead(VenueFolder venue, int gateway) =>
        RunFile.TryRead(PathOf(venue, gateway), GatewayStatusJson.Default.GatewayStatus);

    public static string PathOf(VenueFolder venue, int gateway) => Path.Combine(venue.RunFolder, $"gateway-{gateway}.json");
}

/// <param name="Peer">The address of the member that is logged in, if one is.</param>
/// <param name="Refusals">Connections that were turned away.</param>
/// <param name="Requests">Application messages that were dealt with, valid or not.</param>
/// <param name="InFlight">Requests that an engine has yet to answer.</param>
internal readonly record struct PortStatus(int Id, string? Peer, long Logins, long Refusals, long Requests, int InFlight);

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase, WriteIndented = true, RespectNullableAnnotations = true,
    RespectRequiredConstructorParameters = true)]
[JsonSerializable(typeof(GatewayStatus))]
internal sealed partial class GatewayStatusJson : JsonSerializerContext;
