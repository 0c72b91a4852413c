using Gavel.Protocol;

namespace Gavel.Venue;

/// <summary>
/// Gives ports their order handlers as SR-CBOE-2025-074 describes: at random, a firm's ports apart, and the handlers evenly
/// loaded. The filing does not rank these aims. Here the firm's spread comes first, then the load, and chance breaks ties.
/// </summary>
internal sealed class PortSpread(IEnumerable<PortSettings> placed, int? seed)
{
    private readonly List<(Efid Firm, int Gateway)> _placed = [.. placed.Select(port => (port.Firm, port.Gateway))];
    private readonly Random _random = seed is { } given ? new Random(given) : new Random();

    /// <summary>If each firm's ports are placed together, no two of the gateways differ by more than one port.</summary>
    public int Place(Efid firm, IEnumerable<int> gateways)
    {
        var chosen = gateways.MinBy(gateway => (
            _placed.Count(port => port == (firm, gateway)), _placed.Count(port => port.Gateway == gateway), _random.Next()));
        _placed.Add((firm, chosen));
        return chosen;
    }
}
