using Gavel.Protocol;
using Gavel.Venue;

namespace Gavel.Engine.Tests;

/// <summary>
/// Each folder in Fixtures was written by an earlier release, and is never written again. In its first run AAAA bid 10 at 1.00
/// and 5 at 0.95 in series 1, offered 7 at 0.60 in series 2, and bid 3 at 0.20 for the spread; BBBB sold 4 at 1.00. That run
/// stopped with a snapshot. In the second BBBB sold 1 more, offered 2 at 2.00 in series 3 and ran an AIM there; it was killed.
/// </summary>
public sealed class FixtureTests : IDisposable
{
    private readonly TempFolder _copy = new();

    public void Dispose() => _copy.Dispose();

    [Theory]
    [InlineData("format-1")]
    public void A_venue_of_an_earlier_release_opens_with_its_book(string name)
    {
        var fixture = Repository.PathOf($"tests/Engine.Tests/Fixtures/{name}");
        foreach (var file in Directory.GetFiles(fixture, "*", SearchOption.AllDirectories))
        {
            var copy = new FileInfo(Path.Combine(_copy.Path, Path.GetRelativePath(fixture, file)));
            copy.Directory!.Create();
            File.Copy(file, copy.FullName);
        }

        var venue = VenueFolder.Open(_copy.Path);
        var folder = new JournalFolder(venue.JournalFolder(1));
        var snapshot = Assert.Single(folder.Snapshots());

        // Without the first segment, a snapshot that no longer loads cannot be passed over.
        File.Delete(folder.SegmentPath(JournalFormat.FirstSequence));
        var state = EngineRig.Recover(folder.Path, venue.Engine(1), venue);

        Assert.True(state.LastSequence >= snapshot);
        Assert.Equal(
            ["1 Buy 5@1.00", "1 Buy 5@0.95", "2 Sell 7@0.60", "3 Sell 2@2.00", "spread Buy 3@0.20"],
            state.Matcher.DisplayedBook().Select(order =>
                $"{(SeriesIds.IsComplex(order.Series) ? "spread" : order.Series)} {order.Side} {order.Quantity}@{order.Price}"));
    }
}
