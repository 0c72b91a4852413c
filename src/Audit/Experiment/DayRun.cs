using System.Diagnostics;
using Gavel.Matching;
using Gavel.Protocol;

namespace Gavel.Audit;

/// <summary>The settings under which the synthetic day is run once.</summary>
/// <param name="RespondersWait">Whether those who respond in the last 20 ms move with the end of the period.</param>
internal sealed record Arm(int PeriodMs, int GraceMs, bool RespondersWait = false);

/// <summary>One run of the synthetic day through the production matcher, which it also times.</summary>
internal sealed class DayRun : IRecorder
{
    private readonly Names _names = new();
    private readonly Scorecard _score = new();
    private readonly AuctionTracker _tracker;
    private readonly List<long> _auctionIds = [];
    private readonly (long Count, long Ticks)[] _spent = new (long, long)[Enum.GetValues<TrafficKind>().Length];
    private long _beganTicks;

    private DayRun() => _tracker = new AuctionTracker(_names, _score.Add);

    public Outcome Outcome => _score.Outcome;

    public long Messages => _spent.Sum(kind => kind.Count);

    /// <summary>The matcher's mean time for each kind of message, with one reading of the clock.</summary>
    public Costs Measured =>
        new(MeanNs(TrafficKind.Quote), MeanNs(TrafficKind.MassCancel), MeanNs(TrafficKind.Cross), MeanNs(TrafficKind.Response));

    public static DayRun Of(SyntheticDay day, int meanBurstMs, Costs costs, Arm arm)
    {
        var (run, commands) = (new DayRun(), new DayCommands(day));
        var engine = new PacedMatcher(new Matcher(), run);
        foreach (var command in new MessageList(DayCommands.SetUp(arm.PeriodMs, arm.GraceMs).Written))
            engine.Handle(new Arrival(command, SyntheticDay.OpenNs, SyntheticDay.OpenNs, source: 0), SyntheticDay.OpenNs);

        var freeNs = SyntheticDay.OpenNs;
        foreach (var message in day.Play(meanBurstMs, costs, arm.RespondersWait ? arm.PeriodMs - SyntheticDay.PeriodMs : 0))
        {
            var command = commands.Write(message, run._auctionIds);
            var arrival = new Arrival(command, message.ReceivedNs, message.ReceivedNs, source: 1);
            run._spent[(int)message.Kind].Count++;
            run._beganTicks = Stopwatch.GetTimestamp();
            engine.Reach(message.ReceivedNs, message.HandledNs, new Lull(message.FreeNs));
            engine.Handle(arrival, message.HandledNs);
            freeNs = message.HandledNs + costs.Of(message.Kind);
        }

        engine.RunOut(new Lull(freeNs));
        run._tracker.Finish();
        return run;
    }

    public void Record(in Arrival arrival, long handledNs, ReadOnlySpan<byte> events)
    {
        var ticks = Stopwatch.GetTimestamp() - _beganTicks;
        var template = Schema.TemplateOf(arrival.Command);
        if (KindOf(template) is { } kind)
            _spent[(int)kind].Ticks += ticks;
        if (template is Template.QuoteUpdate or Template.MassCancel)
        {
            Invariant.Holds(IsTaken(events), "the synthetic day's quotes and mass cancels are valid");
            return;
        }

        _names.Note(arrival.Command, events);
        _tracker.Record(arrival, handledNs, events);
        if (template == Template.NewCross)
            _auctionIds.Add(SbeReader.Read<CrossAccepted>(First(events)).AuctionId);
        _beganTicks = Stopwatch.GetTimestamp();
    }

    private static TrafficKind? KindOf(Template template) => template switch
    {
        Template.QuoteUpdate => TrafficKind.Quote,
        Template.MassCancel => TrafficKind.MassCancel,
        Template.NewCross or Template.EndAuction => TrafficKind.Cross,
        Template.NewOrder => TrafficKind.Response,
        _ => null,
    };

    private static ReadOnlySpan<byte> First(ReadOnlySpan<byte> events)
    {
        var list = new MessageList(events);
        return list.MoveNext() ? list.Current : [];
    }

    /// <summary>A message that is refused costs next to nothing, and would flatter the measurement.</summary>
    private static bool IsTaken(ReadOnlySpan<byte> events)
    {
        var answer = First(events);
        if (Schema.TemplateOf(answer) != Template.QuotesAnswered)
            return Schema.TemplateOf(answer) != Template.Rejected;
        var reader = new SbeReader(answer);
        reader.Read<QuotesAnswered>();
        for (var left = reader.ReadGroup<QuotesAnswered.EntriesEntry>(); left > 0; left--)
        {
            if (reader.ReadEntry<QuotesAnswered.EntriesEntry>().Result == QuoteResult.Rejected)
                return false;
        }

        return true;
    }

    private long MeanNs(TrafficKind kind) =>
        (long)Math.Ceiling(1e9 * _spent[(int)kind].Ticks / Stopwatch.Frequency / Math.Max(1, _spent[(int)kind].Count));
}
