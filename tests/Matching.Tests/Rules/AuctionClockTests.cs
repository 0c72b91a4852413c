using CsCheck;

namespace Gavel.Matching.Tests;

/// <summary>Rule 5.25(c), checked through the production loop against a schedule that is worked out without it.</summary>
public class AuctionClockTests
{
    private const long Ms = 1_000_000;

    // Whole milliseconds make ties common: a response received exactly at the end, or reached exactly at the ceiling.
    private static readonly Gen<Message> AnyMessage =
        Gen.Select(Gen.Int[0, 9], Gen.Int[0, 30], Gen.Frequency((2, Gen.Int[0, 2]), (2, Gen.Int[0, 40]), (1, Gen.Int[0, 150])),
            Gen.Int[0, 99])
            .Select((kind, gap, cost, pick) =>
                new Message(kind < 2 ? Kind.Cross : kind < 7 ? Kind.Response : Kind.Other, gap, cost, pick));

    private static readonly Gen<(int PeriodMs, int GraceMs)> AnyClass =
        Gen.Select(Gen.OneOfConst(100, 150), Gen.OneOfConst(0, 20, 100, 850));

    private enum Kind
    {
        Cross,
        Response,
        Other,
    }

    [Fact]
    public void A_response_counts_exactly_if_received_before_the_end_and_reached_before_the_ceiling()
    {
        var seen = new HashSet<Reason>();
        Gen.Select(AnyMessage.Array[1, 60], AnyClass.Array[2]).Sample((messages, classes) =>
        {
            var run = new Run(messages, classes);
            foreach (var (response, auction, reason) in run.Responses)
            {
                var expected = run.ReceivedNs[response] >= run.EndNs(auction) ? Reason.Late
                    : run.ReachedNs[response] >= run.CeilingNs(auction) ? Reason.Missed
                    : Reason.None;
                Assert.Equal(expected, reason);
                seen.Add(reason);
            }
        }, iter: 2_000, threads: 1);
        Assert.Equal(3, seen.Count);
    }

    [Fact]
    public void No_auction_waits_longer_than_it_must() =>
        Gen.Select(AnyMessage.Array[1, 60], AnyClass.Array[2]).Sample((messages, classes) =>
        {
            var run = new Run(messages, classes);
            Assert.Equal(messages.Count(message => message.Kind == Kind.Cross), run.Endings.Count);
            foreach (var (auction, atNs, ended) in run.Endings)
            {
                // It waits for the timely messages that are reached before its ceiling, and for nothing else.
                var timely = Enumerable.Range(0, messages.Length).Where(i =>
                    i <= auction || run.ReceivedNs[i] < run.EndNs(auction));
                var waitedFor = timely.Where(i => run.ReachedNs[i] < run.CeilingNs(auction)).ToList();
                var expectedNs = Math.Max(run.EndNs(auction), waitedFor.Max(i => run.ReachedNs[i] + (messages[i].CostMs * Ms)));

                Assert.Equal(expectedNs, atNs);
                Assert.Equal(expectedNs - run.EndNs(auction), ended.GraceUsedNs);
                Assert.Equal(waitedFor.Count == timely.Count() ? AuctionEndCause.CaughtUp : AuctionEndCause.Ceiling, ended.Cause);
            }
        }, iter: 2_000, threads: 1);

    [Fact]
    public void An_empty_queue_is_not_caught_up_until_the_watermark_says_so()
    {
        var (matcher, cast) = (new Matcher(), new Cast());
        foreach (var command in Cast.SetUp().Append(cast.Command(new Words("aim buy a1 10 @1.10"))))
            matcher.Handle(command, 0, 0);

        Assert.False(matcher.TryDecide(nowNs: (100 * Ms) - 1, caughtUpToNs: 100 * Ms, out _));
        Assert.False(matcher.TryDecide(nowNs: (1000 * Ms) - 1, caughtUpToNs: (100 * Ms) - 1, out _));
        Assert.True(matcher.TryDecide(nowNs: 100 * Ms, caughtUpToNs: 100 * Ms, out var decision));
        Assert.Equal(AuctionEndCause.CaughtUp, SbeReader.Read<EndAuction>(decision).Cause);
        Assert.True(matcher.TryDecide(nowNs: 1000 * Ms, caughtUpToNs: (100 * Ms) - 1, out decision));
        Assert.Equal(AuctionEndCause.Ceiling, SbeReader.Read<EndAuction>(decision).Cause);
    }

    private sealed record Message(Kind Kind, int GapMs, int CostMs, int Pick);

    /// <summary>Plays the messages on a virtual clock. Auctions and responses are known by their places in the queue.</summary>
    private sealed class Run : IInbox, IRecorder
    {
        private readonly Message[] _messages;
        private readonly (int PeriodMs, int GraceMs)[] _classes;
        private readonly List<(int Place, long Id)> _auctions = [];
        private int _next;

        public Run(Message[] messages, (int, int)[] classes)
        {
            (_messages, _classes) = (messages, classes);
            for (var (i, receivedNs, freeNs) = (0, 0L, 0L); i < messages.Length; i++)
            {
                ReceivedNs.Add(receivedNs += messages[i].GapMs * Ms);
                ReachedNs.Add(Math.Max(receivedNs, freeNs));
                freeNs = ReachedNs[i] + (messages[i].CostMs * Ms);
            }

            var matcher = Listed();
            var loop = new MatcherLoop(matcher, this, this);
            while (_next < messages.Length || matcher.HasAuctions)
            {
                var step = loop.Step(WatermarkNs);
                WatermarkNs += step switch { LoopStep.Message => messages[_next - 1].CostMs * Ms, LoopStep.Idle => Ms, _ => 0 };
            }
        }

        public List<long> ReceivedNs { get; } = [];
        public List<long> ReachedNs { get; } = [];
        public List<(int Response, int Auction, Reason Reason)> Responses { get; } = [];
        public List<(int Auction, long AtNs, AuctionEnded Ended)> Endings { get; } = [];

        /// <summary>The virtual clock: nothing is ever on its way.</summary>
        public long WatermarkNs { get; private set; }

        public long EndNs(int auction) => ReachedNs[auction] + (_classes[ClassOf(auction)].PeriodMs * Ms);

        public long CeilingNs(int auction) => EndNs(auction) + (_classes[ClassOf(auction)].GraceMs * Ms);

        public bool TryPeek(out Arrival next)
        {
            var hasArrived = _next < _messages.Length && ReceivedNs[_next] <= WatermarkNs;
            next = hasArrived ? new Arrival(Command(_messages[_next]), ReceivedNs[_next], 0, 1) : default;
            return hasArrived;
        }

        public void Pop() => _next++;

        public void Record(in Arrival arrival, long handledNs, ReadOnlySpan<byte> events)
        {
            foreach (var e in new MessageList(events))
            {
                switch (Schema.TemplateOf(e))
                {
                    case Template.AuctionStarted:
                        _auctions.Add((_next, SbeReader.Read<AuctionStarted>(e).AuctionId));
                        break;
                    case Template.AuctionEnded:
                        Endings.Add((PlaceOf(SbeReader.Read<AuctionEnded>(e).AuctionId), handledNs,
                            SbeReader.Read<AuctionEnded>(e)));
                        break;
                    case Template.OrderAccepted:
                        Responses.Add((_next, PlaceOf(SbeReader.Read<OrderAccepted>(e).AuctionId), Reason.None));
                        break;
                    case Template.Rejected:
                        Responses.Add((_next, PlaceOf(SbeReader.Read<Rejected>(e).AuctionId),
                            SbeReader.Read<Rejected>(e).Reason));
                        break;
                }
            }
        }

        private int ClassOf(int auction) => _messages[auction].Pick % 2;

        private int PlaceOf(long auctionId) => _auctions.Single(auction => auction.Id == auctionId).Place;

        private Matcher Listed()
        {
            var matcher = new Matcher();
            foreach (var (index, (periodMs, graceMs)) in _classes.Index())
            {
                var symbol = Symbol.From($"C{index}");
                DefineClass.PeriodsEntry[] periods = [new() { Type = AuctionType.Aim, PeriodMs = periodMs }];
                matcher.Handle(Encode.Message(new DefineClass { Symbol = symbol, GraceMs = graceMs }, periods), 0, 0);
                matcher.Handle(Encode.Message(new ListSeries { Series = index + 1, ClassSymbol = symbol }), 0, 0);
            }

            return matcher;
        }

        private byte[] Command(Message message)
        {
            var id = ClOrdId.From($"m{_next}");
            if (message.Kind == Kind.Cross)
            {
                var cross = new NewCross { ClOrdId = id, Series = ClassOf(_next) + 1, Quantity = 50, Price = Price.Cents(110) };
                NewCross.ContrasEntry[] contras =
                    [new() { ClOrdId = ClOrdId.From($"c{_next}"), Quantity = 50, Capacity = Capacity.Firm }];
                return Encode.Message(cross with { Capacity = Capacity.Customer }, contras);
            }

            if (message.Kind == Kind.Other || _auctions.Count == 0)
                return Encode.Message(new OtherTraffic());

            var (place, auctionId) = _auctions[^(1 + (message.Pick % Math.Min(3, _auctions.Count)))];
            return Encode.Message(new NewOrder
            {
                ClOrdId = id,
                Efid = Efid.From("MM"),
                Side = Side.Sell,
                Capacity = Capacity.MarketMaker,
                Series = ClassOf(place) + 1,
                AuctionId = auctionId,
                Quantity = 1,
                Price = Price.Cents(105),
            });
        }
    }
}
