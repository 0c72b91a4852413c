using Gavel.Protocol;
using Gavel.Venue;

namespace Gavel.Cli;

/// <summary>A chain on engine 1, and a generated class on engine 2. Disposing of it deletes a temporary one.</summary>
internal sealed class DemoVenue(VenueFolder folder, int chainSeries, bool isTemporary) : IDisposable
{
    public VenueFolder Folder => folder;

    /// <summary>How many series are listed on engine 1.</summary>
    public int ChainSeries => chainSeries;

    /// <param name="chain">Null generates one.</param>
    /// <param name="keepIn">Null makes a temporary folder.</param>
    public static DemoVenue Create(Chain? chain, string? keepIn)
    {
        chain ??= GeneratedChain.Create("XYZ", seed: 1, DateOnly.FromDateTime(DateTime.Now));
        var symbol = UnusedSymbol(chain);
        var generated = GeneratedChain.Create(symbol.ToString(), seed: 2, chain.TradingDate);
        var basePort = FreePorts.FindBlock();

        var path = keepIn ?? Directory.CreateTempSubdirectory("gavel-demo-").FullName;
        try
        {
            var folder = VenueWriter.Write(
                path, [chain, generated], basePort: basePort, engineOf: listed => listed == symbol ? 2 : 1,
                gateways: GatewayPlan.OneForBoe);
            return new DemoVenue(folder, chain.Series.Count, isTemporary: keepIn is null);
        }
        catch when (keepIn is null)
        {
            Directory.Delete(path, recursive: true);
            throw;
        }
    }

    public void Dispose()
    {
        if (isTemporary)
            Directory.Delete(folder.Path, recursive: true);
    }

    private static Symbol UnusedSymbol(Chain chain)
    {
        var used = chain.Series.Select(series => series.Osi.Root).Concat(chain.Classes).ToHashSet();
        var names = Enumerable.Range(1, used.Count).Select(number => $"A{number}").Prepend("ACME");
        return names.Select(name => Symbol.From(name)).First(symbol => !used.Contains(symbol));
    }
}
