using Gavel.Perf;
using Gavel.Venue;

namespace Gavel.Matching.Tests;

public class OptionsWorkloadTests
{
    [Fact]
    public void Quotes_mass_cancels_and_auctions_allocate_nothing_once_warm()
    {
        var chain = GeneratedChain.Create("XYZ", seed: 1, new(2027, 1, 4));

        var result = OptionsCommand.Run(chain with { Series = [.. chain.Series.Take(200)] }, warmUp: TimeSpan.Zero, rounds: 2);

        Assert.InRange(result.QuotesPerFirm, 100, 400);
        Assert.Equal(0, result.BytesAllocated);
    }
}
