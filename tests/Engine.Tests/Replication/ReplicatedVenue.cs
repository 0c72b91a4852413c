using Gavel.Venue;

namespace Gavel.Engine.Tests;

internal static class ReplicatedVenue
{
    /// <summary>One engine with three replicas and one series.</summary>
    public static VenueFolder WriteIn(TempFolder folder)
    {
        File.WriteAllText(folder.PathOf("chain.csv"), "contractSymbol,bid,ask\nXYZ270115C00100000,1.01,1.21\n");
        return VenueWriter.Write(
            folder.PathOf("venue"), [ChainFile.Read(folder.PathOf("chain.csv"))], basePort: FreePorts.FindBlock(),
            gateways: new GatewayPlan(Boe: 1, HasFix: false), replicated: true);
    }
}
