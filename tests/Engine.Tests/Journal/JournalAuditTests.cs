using Gavel.Matching;
using Gavel.Protocol;
using Gavel.Transport;
using Gavel.Venue;
using static Gavel.Engine.Tests.Requests;

namespace Gavel.Engine.Tests;

/// <summary>
/// Journals whose checksums are sound but whose story is not. In each, record 4 starts an auction at time 0,
/// which ends at 100 ms and has its ceiling at 1,000 ms.
/// </summary>
public sealed class JournalAuditTests : IDisposable
{
    private readonly TempFolder _folder = new();
    private readonly Matcher _matcher = new();
    private readonly RecordBatch _records = new();
    private readonly long _auction;

    public JournalAuditTests()
    {
        var definition = new SbeWriter(new byte[RunCommands.MaxLength]);
        new ClassSettings { Symbol = EngineRig.Xyz, Protections = true }.WriteTo(ref definition);
        Add(Encode(new StartEngine { Unit = EngineRig.EngineId }), source: 0);
        Add(definition.Written, source: 0);
        Add(Encode(EngineRig.Listed(1, "XYZ270115C00100000").ToCommand()), source: 0);

        var events = new MessageList(Add(Cross()));
        events.MoveNext();
        _auction = SbeReader.Read<CrossAccepted>(events.Current).AuctionId;
    }

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(100, false, true)]
    [InlineData(99, false, false)]
    [InlineData(1000, true, true)]
    [InlineData(999, true, false)]
    public void A_decision_must_be_one_that_the_clock_allowed_at_its_time(int handledMs, bool isCeiling, bool isAllowed)
    {
        End(isCeiling ? AuctionEndCause.Ceiling : AuctionEndCause.CaughtUp, handledMs);

        if (isAllowed)
            Assert.Equal(new JournalAudit(Commands: 5, Difference: null), Audit());
        else
            AssertDiffers("record 5 (EndAuction)", "the auction clock does not allow this decision");
    }

    [Fact]
    public void An_auction_cannot_have_caught_up_if_a_timely_message_comes_after_it()
    {
        End(AuctionEndCause.CaughtUp, handledMs: 110);
        Add(Respond("r", _auction, 1.05m), receivedMs: 99, handledMs: 111);

        AssertDiffers("record 6 (NewOrder)", "received before the end of a period that had ended as caught up");
    }

    [Theory]
    [InlineData(100, 100)]
    [InlineData(50, 1000)]
    public void No_message_may_go_ahead_of_an_auction_that_is_due(int receivedMs, int handledMs)
    {
        Add(Buy("b", 1, 0.50m), receivedMs, handledMs);

        AssertDiffers("record 5 (NewOrder)", "an auction should have ended before it");
    }

    [Theory]
    [InlineData(1100, true)]
    [InlineData(1099, false)]
    public void A_drill_through_may_step_only_when_its_period_is_over(int handledMs, bool isAllowed)
    {
        DrillThroughFrom100Ms();

        Add(Encode(new StepDrillThrough { Series = 1, Side = Side.Buy }), handledMs, handledMs, source: 0);

        if (isAllowed)
            Assert.Equal(new JournalAudit(Commands: 8, Difference: null), Audit());
        else
            AssertDiffers("record 8 (StepDrillThrough)", "does not allow this decision");
    }

    [Fact]
    public void No_market_data_may_go_ahead_of_a_step_that_is_due()
    {
        DrillThroughFrom100Ms();

        Add(Encode(new AwayQuote { Series = 1 }), receivedMs: 1100, handledMs: 1100, JournalRecord.MarketDataSource);

        AssertDiffers("record 8 (AwayQuote)", "a drill-through should have stepped before it");
    }

    [Theory]
    [InlineData(50, true)]
    [InlineData(49, false)]
    public void An_order_may_expire_only_when_its_time_has_come(int handledMs, bool isAllowed)
    {
        BuyUntil50Ms();

        Add(Encode(new FireTimer { Number = 1 }), handledMs, handledMs, source: 0);

        if (isAllowed)
            Assert.Equal(new JournalAudit(Commands: 6, Difference: null), Audit());
        else
            AssertDiffers("record 6 (FireTimer)", "does not allow this decision");
    }

    [Fact]
    public void No_message_may_go_ahead_of_an_expiry_that_is_due()
    {
        BuyUntil50Ms();

        Add(Sell("s", 1, 0.50m, port: 2), receivedMs: 50, handledMs: 50);

        AssertDiffers("record 6 (NewOrder)", "a timer should have fired before it");
    }

    [Fact]
    public void Events_that_the_matcher_does_not_give_again_are_shown_and_refuse_a_recovery()
    {
        var otherEvents = _matcher.Handle(Buy("b", 0, 0.50m), 0, 0);
        _records.Add(new Arrival(Buy("b", 1, 0.50m), 0, 0, source: 1), 0, otherEvents);

        AssertDiffers("record 5 (NewOrder)", "event 1 was Rejected");
        var engine = new EngineSettings { Id = EngineRig.EngineId, Classes = [EngineRig.Xyz], Link = null!, AuctionFeed = null! };
        var refusal = Assert.Throws<BadInputException>(() => EngineRig.Recover(_folder.Path, engine));
        Assert.Contains("and is now OrderAccepted", refusal.Message);
    }

    private void BuyUntil50Ms()
    {
        var order = SbeReader.Read<NewOrder>(Buy("b", 1, 0.50m));
        Add(Encode(order with { TimeInForce = TimeInForce.GoodTillDate, ExpireNs = 50 * Nanos.PerMillisecond }));
    }

    private void DrillThroughFrom100Ms()
    {
        End(AuctionEndCause.CaughtUp, handledMs: 100);
        Add(Sell("s", 1, 1.00m, port: 2), receivedMs: 100, handledMs: 100);
        Add(Buy("b", 2, 1.30m), receivedMs: 100, handledMs: 100);
    }

    private void End(AuctionEndCause cause, int handledMs) =>
        Add(Encode(new EndAuction { AuctionId = _auction, Cause = cause }), handledMs, handledMs, source: 0);

    private ReadOnlySpan<byte> Add(ReadOnlySpan<byte> command, int receivedMs = 0, int handledMs = 0, int source = 1)
    {
        var (receivedNs, handledNs) = (receivedMs * Nanos.PerMillisecond, handledMs * Nanos.PerMillisecond);
        var events = _matcher.Handle(command, receivedNs, handledNs);
        _records.Add(new Arrival(command, receivedNs, receivedNs, source), handledNs, events);
        return events;
    }

    private JournalAudit Audit()
    {
        var folder = new JournalFolder(new FaultyDisk(), _folder.Path);
        using var end = new JournalReader(folder, JournalFormat.FirstSequence);
        using var writer = new JournalWriter(folder, EngineRig.EngineId, end);
        var last = _records.Seal(previousSequence: 0);
        writer.Append(_records.Bytes, last);
        return JournalAudit.Run(_folder.Path);
    }

    private void AssertDiffers(string record, string how)
    {
        var difference = Audit().Difference;
        Assert.Contains(record, difference);
        Assert.Contains(how, difference);
    }
}
