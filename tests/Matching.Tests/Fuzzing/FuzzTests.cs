using System.Net;
using Gavel.Engine;
using Gavel.Matching.Tests.Feeds;
using Gavel.Matching.Tests.Model;
using Gavel.Matching.Tests.Snapshots;
using Reader = Gavel.Client;

namespace Gavel.Matching.Tests.Fuzzing;

public sealed class FuzzTests
{
    // The feeds' histories take 120 MiB, and the highest id of a series takes 144 for the tables that it indexes.
    private const int MostMebibytes = 600;

    /// <summary>The others come only from the engine itself.</summary>
    private static readonly Template[] Inputs =
    [
        Template.AwayQuote, Template.LastSale, Template.UnderlyingPrice, Template.UnderlyingState, Template.FeedState,
        Template.Operate, Template.StepDay,
    ];

    [Fact]
    public void A_damaged_command_is_not_well_formed_or_is_handled() => Recording.Fuzzes(
        usualCases: 10, mostMebibytes: MostMebibytes, play: (random, recording) =>
        {
            var (matcher, feeds) = (new Matcher(), Recording.NewFeeds());
            foreach (var (sound, _, _, nowNs) in recording.Commands)
            {
                while (matcher.TryDecide(nowNs, nowNs, out var decision))
                    feeds.Publish(decision, matcher.Handle(decision, nowNs, nowNs), nowNs);
                var command = IsFromOutside(sound) && random.Chance(25) ? random.Damage(sound) : sound;
                if (!Schema.IsWellFormed(command) || (command == sound ? IsDecision(command) : !IsFromOutside(command)))
                    continue;
                var events = matcher.Handle(command, nowNs, nowNs);
                Assert.False(events.IsEmpty && Schema.TemplateOf(command).IsRequest(), "A request has no answer.");
                feeds.Publish(command, events, nowNs);
            }

            var saved = Saved.By(matcher.Persist);
            Assert.Equal(saved, Saved.By(Saved.Restore(saved).Persist));
        });

    /// <summary>A file's checksum would stop all of these.</summary>
    [Fact]
    public void A_damaged_snapshot_is_loaded_or_refused() => Recording.Fuzzes(
        usualCases: 300, mostMebibytes: MostMebibytes, play: (random, recording) =>
        {
            var (matcher, feeds) = recording.Snapshots[random.Next(recording.Snapshots.Count)];
            var fault = Record.Exception(random.Chance(90)
                ? () => Saved.Load(random.Damage(matcher), new Matcher().Persist)
                : () => Saved.Load(random.Damage(feeds), Recording.NewFeeds().Persist));
            Assert.True(fault is null or InvalidDataException or EndOfStreamException, $"{fault}");
        });

    [Fact]
    public void Damaged_PITCH_harms_neither_a_reader_nor_the_gap_and_spin_service() => Recording.Fuzzes(
        usualCases: 20, (random, recording) =>
        {
            var kind = recording.Datagrams[random.Next(recording.Datagrams.Count)].Kind;
            var market = new Reader.FeedMarket(news => Assert.NotEmpty($"{news}"), new());
            var type = Enum.Parse<Reader.FeedType>($"{kind}");
            var unit = new Reader.FeedUnit(type, 1, market, true, 0) { Login = LossyListeners.Login };
            var (percent, nowMs) = (random.OneOf(2, 10, 50), 0L);
            var gaps = new FeedTap(datagram => unit.OnDatagram(Sometimes(datagram), isResent: true));
            var desk = new RecoveryDesk(recording.Feeds[kind]!, recording.Feeds.Symbols, gaps, [LossyListeners.Port], () => { });
            RecoverySession? session = null;
            foreach (var (_, datagram) in recording.Datagrams.Where(datagram => datagram.Kind == kind))
            {
                unit.OnDatagram(Sometimes(datagram), isResent: false);
                unit.Tick(nowMs += 40);
                Converse(nowMs * 1_000_000);
            }

            Assert.All(unit.Symbols, symbol => Assert.NotNull(unit.BookOf(symbol)));

            byte[] Sometimes(byte[] bytes) => random.Chance(percent) ? random.Damage(bytes) : bytes;

            void Converse(long nowNs)
            {
                if (session is null or { IsClosed: true })
                {
                    if (session is not null)
                        unit.OnRecoveryLost();
                    unit.OnRecoveryConnected();
                    session = desk.Accept(IPAddress.Loopback, nowNs);
                }

                while (unit.TryTakeRequest(out var block))
                    session.Receive(Sometimes([.. block]), nowNs);
                recording.Feeds.DoWork();
                desk.Tend(nowNs);
                var fault = Record.Exception(() => unit.OnRecoveryBytes(Sometimes([.. session.Output])));
                Assert.True(fault is null or InvalidDataException, $"{fault}");
                session.Sent(session.Output.Length);
                if (fault is not null)
                    session.Close();
            }
        });

    private static bool IsFromOutside(byte[] command) => Schema.TemplateOf(command) is var template
        && (template.IsRequest() || Inputs.Contains(template));

    private static bool IsDecision(byte[] command) =>
        Schema.TemplateOf(command) is Template.EndAuction or Template.FireTimer or Template.StepDrillThrough;
}
