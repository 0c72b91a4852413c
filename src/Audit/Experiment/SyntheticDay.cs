using Gavel.Transport;

namespace Gavel.Audit;

internal enum TrafficKind
{
    Quote,
    MassCancel,
    Cross,
    Response,
}

/// <summary>How long the engine takes over each kind of message. A cross's time includes its auction's execution.</summary>
internal sealed record Costs(long QuoteNs, long MassCancelNs, long CrossNs, long ResponseNs)
{
    /// <summary>SR-CBOE-2025-074, note 22.</summary>
    public static Costs OfTheFiling { get; } = new(10_000, 190_000, 10_000, 10_000);

    public long Of(TrafficKind kind) => kind switch
    {
        TrafficKind.Quote => QuoteNs,
        TrafficKind.MassCancel => MassCancelNs,
        TrafficKind.Cross => CrossNs,
        _ => ResponseNs,
    };
}

/// <summary>A message of the day, and its way through the queue.</summary>
/// <param name="Number">A cross's place in the day. A response has its cross's times the responses to each, plus its own.</param>
/// <param name="FreeNs">When the engine had finished the message before.</param>
internal readonly record struct DayMessage(TrafficKind Kind, int Number, long ReceivedNs, long FreeNs)
{
    public long HandledNs => Math.Max(ReceivedNs, FreeNs);
}

/// <summary>
/// A seeded SPX day. A whole one would be hundreds of millions of messages, so each minute of the session is represented by its
/// first second. Auctions and bursts come at random, and independently. The constants are assumptions, except where they say so.
/// </summary>
internal sealed class SyntheticDay
{
    public const int SessionMinutes = 390;
    public const int PeriodMs = 100;
    public const int AuctionsPerSecond = 10;
    public const int ResponsesPerAuction = 4;
    public const int BurstsPerSecond = 1;
    public const int MessagesPerMassCancel = 10;

    /// <summary>The filing's: "nearly one-quarter" of AIM responses come in the last 20 ms.</summary>
    private const double LastMomentShare = 0.25;
    private const long LastMomentNs = 20 * Nanos.PerMillisecond;

    private const long QuietGapNs = Nanos.PerMillisecond;
    private const long EarliestResponseNs = Nanos.PerMillisecond;
    private const long PeriodNs = PeriodMs * Nanos.PerMillisecond;

    private readonly List<long> _crossesNs = [];
    private readonly List<long> _delaysNs = [];
    private readonly List<(long StartNs, double Length)> _bursts = [];
    private readonly long _burstGapNs;

    /// <param name="burstLoad">How many times faster a burst's messages arrive than the filing's engine handles them.</param>
    public SyntheticDay(int seed, int minutes, int burstLoad)
    {
        (Seed, Minutes) = (seed, minutes);
        var cycleNs = Costs.OfTheFiling.MassCancelNs + ((MessagesPerMassCancel - 1) * Costs.OfTheFiling.QuoteNs);
        _burstGapNs = cycleNs / MessagesPerMassCancel / burstLoad;

        var random = new Random(seed);
        for (var minute = 0; minute < minutes; minute++)
        {
            _crossesNs.AddRange(Poisson(random, minute, AuctionsPerSecond));
            _bursts.AddRange(Poisson(random, minute, BurstsPerSecond).Select(startNs => (startNs, Exponential(random))));
        }

        while (_delaysNs.Count < _crossesNs.Count * ResponsesPerAuction)
        {
            _delaysNs.Add(random.NextDouble() < LastMomentShare
                ? random.NextInt64(PeriodNs - LastMomentNs, PeriodNs)
                : random.NextInt64(EarliestResponseNs, PeriodNs - LastMomentNs));
        }
    }

    /// <summary>09:30 in New York on 4 January 2027.</summary>
    public static DateTimeOffset Open { get; } = new(2027, 1, 4, 9, 30, 0, TimeSpan.FromHours(-5));

    public static long OpenNs { get; } = Open.ToUnixTimeSeconds() * Nanos.PerSecond;

    public int Seed { get; }
    public int Minutes { get; }
    public int Auctions => _crossesNs.Count;
    public int Bursts => _bursts.Count;

    /// <summary>
    /// Every message in order of arrival. Members answer an auction's notice, which goes out when its cross is handled, so a
    /// response keeps its distance from that whatever the costs.
    /// </summary>
    /// <param name="meanBurstMs">How long a burst's messages keep coming. The lengths are exponentially distributed.</param>
    /// <param name="lastMomentShiftMs">How much later the responses of the last 20 ms come, to suit a longer period.</param>
    public IEnumerable<DayMessage> Play(int meanBurstMs, Costs costs, int lastMomentShiftMs = 0)
    {
        var waiting = new Queue<Source>(Sources(meanBurstMs).Where(source => source.Left > 0).OrderBy(source => source.NextNs));
        var sending = new PriorityQueue<Source, (long Ns, TrafficKind Kind, int Number)>();
        void Send(Source source) => sending.Enqueue(source, (source.NextNs, source.Kind, source.Number));

        for (long freeNs = OpenNs, others = 0; waiting.Count + sending.Count > 0;)
        {
            while (waiting.TryPeek(out var next) && (sending.Count == 0 || next.NextNs <= sending.Peek().NextNs))
                Send(waiting.Dequeue());

            var source = sending.Dequeue();
            var isMassCancel = source.Kind == TrafficKind.Quote && ++others % MessagesPerMassCancel == 0;
            var kind = isMassCancel ? TrafficKind.MassCancel : source.Kind;
            var message = new DayMessage(kind, source.Number, source.NextNs, freeNs);
            yield return message;

            freeNs = message.HandledNs + costs.Of(message.Kind);
            source.NextNs += source.GapNs;
            if (--source.Left > 0)
                Send(source);
            for (var i = 0; message.Kind == TrafficKind.Cross && i < ResponsesPerAuction; i++)
                Send(Response((message.Number * ResponsesPerAuction) + i, message.HandledNs, lastMomentShiftMs));
        }
    }

    private static long StartOf(int minute) => OpenNs + (minute * Nanos.PerMinute);

    private static double Exponential(Random random) => -Math.Log(1 - random.NextDouble());

    private static IEnumerable<long> Poisson(Random random, int minute, int perSecond)
    {
        for (var second = Exponential(random) / perSecond; second < 1; second += Exponential(random) / perSecond)
            yield return StartOf(minute) + (long)(second * Nanos.PerSecond);
    }

    private Source Response(int number, long noticeNs, int lastMomentShiftMs)
    {
        var shiftNs = _delaysNs[number] >= PeriodNs - LastMomentNs ? lastMomentShiftMs * Nanos.PerMillisecond : 0;
        return new Source(TrafficKind.Response, number) { NextNs = noticeNs + _delaysNs[number] + shiftNs };
    }

    private IEnumerable<Source> Sources(int meanBurstMs) =>
    [
        .. _crossesNs.Select((timeNs, number) => new Source(TrafficKind.Cross, number) { NextNs = timeNs }),
        .. Enumerable.Range(0, Minutes).Select(minute => Quoting(StartOf(minute), Nanos.PerSecond, QuietGapNs)),
        .. _bursts.Select(burst =>
            Quoting(burst.StartNs, (long)(burst.Length * meanBurstMs * Nanos.PerMillisecond), _burstGapNs)),
    ];

    private static Source Quoting(long startNs, long lengthNs, long gapNs) =>
        new(TrafficKind.Quote, number: 0) { NextNs = startNs, GapNs = gapNs, Left = lengthNs / gapNs };

    /// <summary>One message, or a run of them at even gaps.</summary>
    private sealed class Source(TrafficKind kind, int number)
    {
        public TrafficKind Kind => kind;
        public int Number => number;
        public long NextNs { get; set; }
        public long GapNs { get; init; }
        public long Left { get; set; } = 1;
    }
}
