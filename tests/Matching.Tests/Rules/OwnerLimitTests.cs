namespace Gavel.Matching.Tests;

public class OwnerLimitTests
{
    private readonly Matcher _matcher = new();
    private readonly Cast _cast = new();

    [Fact]
    public void A_port_may_use_100000_groups_a_day_and_those_that_carry_orders_stay()
    {
        foreach (var command in Cast.SetUp())
            _matcher.Handle(command, 0, 0);
        Assert.Empty(Tell("buy b1 1 @1.00 gtc firm=X group=1"));

        // Even a rejected order uses one.
        var (efids, rejected) = (new[] { Efid.From("X"), Efid.From("X2") }, new NewOrder { Port = 1, Series = 1 });
        for (var i = 0; i < 99_999; i++)
            _matcher.Handle(Encode.Message(rejected with { Efid = efids[i % 2], CustomGroup = (ushort)(i / 2) }), 0, 0);

        Assert.Equal(["rejected: too-many-groups"], Tell("buy b2 1 @1.00 firm=X group=60000"));
        Assert.Empty(Tell("buy b2 1 @1.00 firm=X group=7"));
        Assert.Empty(Tell("buy b3 1 @1.00 firm=Y group=60000"));
        Tell("end-day");
        Tell("queue regular next-day");
        Assert.Empty(Tell("buy b4 1 @1.00 firm=X group=60000"));
        Assert.Equal(["b1 cancelled 1: purge", "b4 cancelled 1: purge"], Tell("purge X").Take(2));
    }

    private List<string> Tell(string line) =>
        [.. new Narrator(_cast).Tell(_matcher.Handle(_cast.Command(new Words(line)), 0, 0))];
}
