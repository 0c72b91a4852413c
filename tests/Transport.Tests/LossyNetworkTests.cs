using System.Text;

namespace Gavel.Transport.Tests;

/// <summary>Real publications and a real subscription, on a network whose faults a seed chooses.</summary>
public sealed class LossyNetworkTests : IDisposable
{
    private const long TickNs = 50 * Nanos.PerMicrosecond;

    private readonly FakeNetwork _network = new();
    private readonly List<Publication> _publications = [];
    private readonly Inbox _inbox = new();
    private Subscription _subscription;

    public LossyNetworkTests() => _subscription = Subscribe();

    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 12)];

    public void Dispose()
    {
        _publications.ForEach(publication => publication.Dispose());
        _subscription.Dispose();
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Every_message_comes_once_and_in_order_and_never_behind_the_watermark(int seed)
    {
        var random = new Random(seed);
        var lossPercent = 5 * (seed % 6);
        _network.DelaysNs = _ => random.Next(100) < lossPercent ? []
            : [.. Enumerable.Range(0, random.Next(10) == 0 ? 2 : 1).Select(_ => random.NextInt64(400_000))];
        var sent = Enumerable.Range(1, 3).ToDictionary(Publish, _ => RandomMessages(random));
        var offered = sent.Keys.ToDictionary(publication => publication, _ => 0);

        var (checkedCount, floorNs) = (0, 0L);
        RunUntil(() =>
        {
            foreach (var (publication, messages) in sent)
            {
                while (offered[publication] < messages.Length && random.Next(3) > 0
                    && Offer(publication, messages[offered[publication]]))
                {
                    offered[publication]++;
                }
            }

            for (; checkedCount < _inbox.All.Count; floorNs = _inbox.All[checkedCount++].ReceivedNs)
                Assert.InRange(_inbox.All[checkedCount].ReceivedNs, floorNs, _network.Clock.NowNs);
            floorNs = Math.Max(floorNs, _subscription.WatermarkNs);

            _inbox.Capacity = _inbox.All.Count + random.Next(10);
            _network.System.Step(random.Next(200) == 0 ? random.NextInt64(-Nanos.PerSecond, Nanos.PerSecond) : 0);
            return _inbox.All.Count >= 3 * 400;
        });

        RunUntil(() => _publications.All(publication => publication.IsDelivered));
        foreach (var (publication, messages) in sent)
            Assert.Equal(messages, _inbox.All.Where(got => got.StreamId == publication.StreamId).Select(got => got.Text));
        Assert.Equal(0, _subscription.Counters.InvalidDatagrams);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void With_light_loss_no_message_is_timed_later_than_the_next_datagram_of_its_sender_that_got_through(int seed)
    {
        var random = new Random(seed);
        Publication[] publications = [Publish(1), Publish(2)];
        RunUntil(() => publications.All(publication => publication.IsConnected));

        // Worked out from the wire alone: for each stream, how far it was known to reach at each arrival.
        var arrivals = new List<(int Stream, int End, long AtNs)>();
        _network.DelaysNs = datagram =>
        {
            if (random.Next(100) < 10)
                return [];
            var end = BitConverter.ToInt32(datagram, 8) + (datagram.Length > 32 ? datagram.Length : 0);
            if (Wire.TypeOf(datagram) == 1)
                arrivals.Add((BitConverter.ToInt32(datagram, 16), end, _network.Clock.NowNs + 20_000));
            return [20_000];
        };

        int[] counts = [0, 0];
        RunUntil(() =>
        {
            var index = random.Next(8);
            if (index < 2 && counts[index] < 200)
                Assert.True(Offer(publications[index], $"{64 * ++counts[index]}"));
            return _inbox.All.Count == 400;
        });

        Assert.All(_inbox.All, got => Assert.Equal(
            arrivals.First(arrival => arrival.Stream == got.StreamId && arrival.End >= int.Parse(got.Text, null)).AtNs,
            got.ReceivedNs));
        Assert.NotEqual(0, _subscription.Counters.Gaps);
    }

    [Fact]
    public void A_lost_last_datagram_costs_a_millisecond_even_if_its_first_repairs_are_lost_too()
    {
        var publication = Publish(1);
        RunUntil(() => publication.IsConnected);
        var losses = 3;
        _network.DelaysNs = datagram => datagram.Length == 64 && losses-- > 0 ? [] : [0];

        var sentNs = _network.Clock.NowNs + TickNs;
        Offer(publication, "a");
        RunUntil(() => _inbox.All.Count == 1);
        Assert.Equal(sentNs + Nanos.PerMillisecond, _inbox.All[0].ReceivedNs);
        Assert.InRange(_inbox.All[0].RawStampNs - sentNs, Nanos.PerMillisecond, 2 * Nanos.PerMillisecond);
    }

    [Fact]
    public void A_publication_finds_a_receiver_that_was_killed_and_started_again()
    {
        var publication = Publish(1);
        RunUntil(() => Offer(publication, "first"));
        RunUntil(() => _inbox.All.Count == 1);

        _subscription = Subscribe();
        Offer(publication, "missed");
        RunUntil(() => publication.Connections == 2);
        Offer(publication, "second");
        RunUntil(() => _inbox.All.Count == 2);
        Assert.Equal(["first", "second"], _inbox.Texts);
    }

    private static bool Offer(Publication publication, string text) =>
        publication.Offer(Encoding.Latin1.GetBytes(text)) == OfferResult.Accepted;

    private static string[] RandomMessages(Random random) =>
        [.. Enumerable.Range(0, 400).Select(_ => random.GetString("abcdefgh", random.Next(random.Next(8) == 0 ? 8193 : 100)))];

    private Subscription Subscribe() =>
        new(_network.Bind(100), [1, 2, 3], _network.Clock, new SubscriptionOptions { Window = 16_384 });

    /// <summary>Small terms rotate often, and the term id wraps at the second rotation.</summary>
    private Publication Publish(int streamId)
    {
        var options = new PublicationOptions { Mtu = 1408, TermLength = 65_536, SessionId = 7, InitialTermId = int.MaxValue - 1 };
        var receiver = new System.Net.IPEndPoint(System.Net.IPAddress.Loopback, 100);
        _publications.Add(new Publication(_network.Bind(streamId), receiver, streamId, _network.Clock, options));
        return _publications[^1];
    }

    private void RunUntil(Func<bool> condition)
    {
        for (var tick = 0; !condition(); tick++)
        {
            Assert.True(tick < 1_000_000, "It never came true.");
            _network.Advance(TickNs);
            _publications.ForEach(publication => publication.DoWork());
            _subscription.Poll(_inbox);
        }
    }
}
