namespace Gavel.Venue;

/// <summary>A new venue's gateways: so many for BOE, and perhaps one more for FIX.</summary>
/// <param name="Seed">Fixes the spread of the ports, which is otherwise different each time.</param>
internal sealed record GatewayPlan(int Boe = GatewayPlan.DefaultBoe, bool HasFix = true, int? Seed = null)
{
    public const int DefaultBoe = 2;

    /// <summary>The venue that is quickest to start.</summary>
    public static readonly GatewayPlan OneForBoe = new(Boe: 1, HasFix: false);

    public IEnumerable<int> Ids => Enumerable.Range(1, HasFix ? Boe + 1 : Boe);

    public IEnumerable<int> IdsFor(PortProtocol protocol) => protocol == PortProtocol.Boe ? Ids.Take(Boe) : Ids.Skip(Boe);
}
