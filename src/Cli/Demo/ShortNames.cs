using Gavel.Audit;
using Gavel.Venue;

namespace Gavel.Cli;

internal sealed class ShortNames(SeriesCatalog catalog) : Names(catalog)
{
    /// <summary>As traders write it: SPXW 05Jan24 4700 C. A spread has no room for its expiry: SPXW 4700/4725 C.</summary>
    public override string Series(int id)
    {
        var ids = Created(id)?.Legs.Select(leg => leg.Series) ?? [id];
        List<OsiSymbol> legs = [.. ids.Select(Listed).OfType<ListedSeries>().Select(series => series.Osi)];
        var strikes = string.Join('/', legs.Select(leg => $"{leg.Strike.ToDollars():0.###}").Distinct());
        var kinds = string.Join('/', legs.Select(leg => leg.PutOrCall.ToString()[0]).Distinct());
        return legs switch
        {
            [] => base.Series(id),
            [var only] => $"{only.Root} {only.ExpiryDate:ddMMMyy} {strikes} {kinds}",
            _ => $"{legs[0].Root} {strikes} {kinds}",
        };
    }
}
