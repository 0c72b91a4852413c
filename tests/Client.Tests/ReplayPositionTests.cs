using Gavel.Protocol.Boe;

namespace Gavel.Client.Tests;

public class ReplayPositionTests
{
    [Fact]
    public void A_logout_that_says_where_a_unit_goes_on_lets_its_numbers_come_again()
    {
        var position = new ReplayPosition(new Dictionary<int, long> { [1] = 7, [2] = 7 });
        Assert.Empty(position.Heed("The gateway is stopping"));

        var loss = Assert.Single(position.Heed("Unit 2 lost reports; it goes on from 5"));

        Assert.Equal(new ReportsLost(7) { Unit = 2, Sequence = 4 }, loss);
        Assert.False(position.TryAdvance(new BoeHeader { MatchingUnit = 1, SequenceNumber = 5 }, out _));
        Assert.True(position.TryAdvance(new BoeHeader { MatchingUnit = 2, SequenceNumber = 5 }, out _));
    }
}
