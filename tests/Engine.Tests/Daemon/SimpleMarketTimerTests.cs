using Gavel.Protocol;
using Gavel.Venue;
using static Gavel.Engine.Tests.Requests;

namespace Gavel.Engine.Tests;

/// <summary>On the real clock and with no other traffic, so that only the engine's own timers can wake it.</summary>
public sealed class SimpleMarketTimerTests
{
    [Fact]
    public void A_sum_without_a_response_is_announced_at_the_away_offer_and_then_cancelled_on_the_feed()
    {
        using var rig = new EngineRig { UsesRealClock = true, HasSum = true }.Start();
        using var client = new MarketDataClient(rig.Venue, Wait.Patience);
        client.Send(new AwayQuote { Series = 1, Bid = Price.Cents(100), Ask = Price.Cents(120) });
        client.Flush();

        rig.Gateway.Send(Encode(SbeReader.Read<NewOrder>(Buy("b", 5, 1.25m)) with { Instructions = Instructions.Expose }));
        rig.Until(() => rig.Feed.Starting("cancel").Any());

        Assert.Contains("000001 type=T side=B 5@1.20 N", Assert.Single(rig.Feed.Starting("notice")));
        Assert.Equal(new JournalAudit(rig.Stop().JournalRecords, Difference: null), JournalAudit.Run(rig.JournalFolder));
    }

    [Fact]
    public void A_drill_through_steps_by_itself_and_replays()
    {
        using var rig = new EngineRig { UsesRealClock = true, HasProtections = true }.Start();

        // The bid may go 0.10 through the offer at once, and reaches 1.15 only with its first step.
        rig.Gateway.Send(Sell("near", 1, 1.00m, port: 2), Sell("far", 1, 1.15m, port: 2), Buy("b", 2, 1.20m));
        rig.Until(() => rig.Gateway.Story.Contains("executed b 1@1.15"));

        Assert.Equal(new JournalAudit(rig.Stop().JournalRecords, Difference: null), JournalAudit.Run(rig.JournalFolder));
        Assert.Equal(Template.StepDrillThrough, rig.CommandsFrom(source: 0)[^1]);
    }
}
