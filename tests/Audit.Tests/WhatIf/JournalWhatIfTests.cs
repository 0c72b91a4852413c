using Gavel.Matching;
using Gavel.Protocol;

namespace Gavel.Audit.Tests;

/// <summary>What a journal has and a scenario has not: unknown service times, late timers, restarts and snapshots.</summary>
public class JournalWhatIfTests
{
    private readonly Journal _journal = new();

    [Fact]
    public void An_idle_engine_is_as_late_for_a_new_deadline_as_it_was_for_the_recorded_ones()
    {
        _journal.Take(TrafficKind.Cross, 0, receivedUs: 0, handledUs: 50);
        _journal.CatchUp(atUs: 100_250);

        var spx = Run(new Variant(0, new(200)));

        Assert.Equal(new Outcome(1, 0, 0, 0, 0, 0.2, 0.2, 100.2, 100.2, 0), spx.Recorded);
        Assert.Equal(new Outcome(1, 0, 0, 0, 0, 0.2, 0.2, 200.2, 200.2, 0), spx.Variants[0].Outcome);
    }

    [Fact]
    public void A_stall_delays_every_variant_and_the_recorded_grace_gives_the_recorded_outcome()
    {
        _journal.Take(TrafficKind.Cross, 0, receivedUs: 0, handledUs: 0);
        _journal.Take(TrafficKind.Response, 0, receivedUs: 99_000, handledUs: 130_500);
        _journal.CatchUp(atUs: 130_600);

        var spx = Run(new(30), new(900));

        Assert.Equal((1, 30.5), (spx.Variants[0].Outcome!.MissedResponses, spx.Variants[0].Outcome!.MaxGraceUsedMs));
        Assert.Equal((0, 30.6), (spx.Recorded.MissedResponses, spx.Recorded.MaxGraceUsedMs));
        Assert.Equal(spx.Recorded, spx.Variants[1].Outcome);
        Assert.Equal(31, spx.SmallestCeiling!.GraceMs);
    }

    [Fact]
    public void A_restart_cancels_the_running_auction_in_every_variant()
    {
        _journal.Take(TrafficKind.Cross, 0, receivedUs: 0, handledUs: 0);
        _journal.Restart(atUs: 5_000_000);
        _journal.Take(TrafficKind.Cross, 1, receivedUs: 6_000_000, handledUs: 6_000_000);
        _journal.Take(TrafficKind.Response, 4, receivedUs: 6_099_000, handledUs: 6_102_000);
        _journal.CatchUp(atUs: 6_102_000);

        Assert.Equal(new Outcome(2, 1, 1, 0, 1, 2, 2, 102, 102, 0), Run(new Variant(1)).Variants[0].Outcome);
    }

    [Fact]
    public void A_recording_may_begin_with_an_auction_running_and_its_classes_defined()
    {
        _journal.Take(TrafficKind.Cross, 0, receivedUs: 0, handledUs: 0);
        _journal.Trim();
        _journal.Take(TrafficKind.Cross, 1, receivedUs: 10_000, handledUs: 10_000);
        _journal.Take(TrafficKind.Response, 0, receivedUs: 20_000, handledUs: 20_000);
        _journal.CatchUp(atUs: 100_000);
        _journal.Take(TrafficKind.Response, 4, receivedUs: 109_000, handledUs: 112_000);
        _journal.CatchUp(atUs: 112_000);

        var row = Run(new Variant(0)).Variants[0];

        Assert.Equal((new Outcome(1, 1, 1, 0, 1, 2, 2, 102, 102, 0), 0), (row.Outcome, row.OrphanedResponses));
    }

    [Fact]
    public void A_decision_that_the_clock_would_not_take_fails_the_check()
    {
        _journal.Take(TrafficKind.Cross, 0, receivedUs: 0, handledUs: 0);
        _journal.EndTooSoon(atUs: 50_000);

        Assert.Equal(
            "the EndAuction handled at 2027-01-04T14:30:00.050000000Z comes out differently",
            WhatIf.Run(_journal, [new(0)]).Difference);
    }

    [Fact]
    public void The_journal_of_a_real_engine_is_reproduced()
    {
        var result = WhatIf.Run(Recording.Open(Repository.PathOf("tests/Engine.Tests/Fixtures/format-1"))[0], [new(0)]);

        Assert.Null(result.Difference);
        Assert.NotEqual(0, result.Records);
    }

    private ClassWhatIf Run(params Variant[] variants)
    {
        var result = WhatIf.Run(_journal, variants);
        Assert.Null(result.Difference);
        return Assert.Single(result.Classes);
    }

    /// <summary>Records an engine with a grace of 900 ms, at times that the test chooses.</summary>
    private sealed class Journal : Recording, IRecorder
    {
        private readonly List<(byte[] Command, long ReceivedNs, long HandledNs, int Source, byte[] Events)> _records = [];
        private readonly DayCommands _commands = new(new SyntheticDay(seed: 1, minutes: 2, burstLoad: 2));
        private readonly List<long> _auctionIds = [];
        private readonly PacedMatcher _engine;
        private int _trimmed;

        public Journal()
        {
            _engine = new PacedMatcher(new Matcher(), this);
            Begin(atUs: -1_000_000, count: 4);
        }

        public override int Unit => 1;
        public override string Name => "engine 1";
        public override Names Names { get; } = new();

        public void Restart(long atUs) => Begin(atUs, count: 2);

        public void Trim() => _trimmed = _records.Count;

        public void Take(TrafficKind kind, int number, long receivedUs, long handledUs)
        {
            var command = _commands.Write(new DayMessage(kind, number, 0, 0), _auctionIds);
            _engine.Handle(new Arrival(command, Ns(receivedUs), Ns(receivedUs), source: 1), Ns(handledUs));
        }

        public void CatchUp(long atUs) => Assert.True(_engine.TryDecide(Ns(atUs), caughtUpToNs: Ns(atUs)));

        public void EndTooSoon(long atUs)
        {
            var writer = new SbeWriter(new byte[64]);
            writer.Write(new EndAuction { AuctionId = _auctionIds[^1] });
            _engine.Handle(new Arrival(writer.Written, Ns(atUs), Ns(atUs), source: 0), Ns(atUs));
        }

        public void Record(in Arrival arrival, long handledNs, ReadOnlySpan<byte> events)
        {
            _records.Add((arrival.Command.ToArray(), arrival.ReceivedNs, handledNs, arrival.Source, events.ToArray()));
            Names.Note(arrival.Command, events);
            foreach (var message in new MessageList(events))
            {
                if (Schema.TemplateOf(message) == Template.AuctionStarted)
                    _auctionIds.Add(SbeReader.Read<AuctionStarted>(message).AuctionId);
            }
        }

        public override Matcher StartingMatcher()
        {
            var matcher = new Matcher();
            foreach (var record in _records.Take(_trimmed))
                matcher.Handle(record.Command, record.ReceivedNs, record.HandledNs);
            return matcher;
        }

        public override void Play(IRecorder recorder, IProgress<double>? progress = null, Func<bool>? isDone = null)
        {
            foreach (var (command, receivedNs, handledNs, source, events) in _records.Skip(_trimmed))
                recorder.Record(new Arrival(command, receivedNs, receivedNs, source), handledNs, events);
        }

        private static long Ns(long us) => SyntheticDay.OpenNs + (us * 1_000);

        /// <summary>The commands are the start, the class and then the series.</summary>
        private void Begin(long atUs, int count)
        {
            var commands = new MessageList(DayCommands.SetUp(periodMs: 100, graceMs: 900).Written);
            while (count-- > 0 && commands.MoveNext())
                _engine.Handle(new Arrival(commands.Current, Ns(atUs), Ns(atUs), source: 0), Ns(atUs));
        }
    }
}
