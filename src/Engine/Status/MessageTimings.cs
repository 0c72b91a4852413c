using Gavel.Protocol;
using HdrHistogram;

namespace Gavel.Engine;

/// <summary>
/// Queue wait and service time for each type of command. The matcher's thread records and never waits;
/// one other thread at a time takes the summary.
/// </summary>
internal sealed class MessageTimings
{
    private const long LongestNs = 100_000_000_000;
    private const int SignificantDigits = 2;

    private readonly Timing?[] _byTemplate = new Timing?[(int)Enum.GetValues<Template>().Max() + 1];

    public MessageTimings(bool isOn = true)
    {
        if (!isOn)
            return;
        foreach (var template in Enum.GetValues<Template>().Where(template => !template.IsReply() && !template.IsNotice()))
            _byTemplate[(int)template] = new Timing(template.ToString());
    }

    public static LongHistogram NewHistogram() => new(LongestNs, SignificantDigits);

    public static Percentiles PercentilesOf(HistogramBase times) => new(
        times.GetValueAtPercentile(50), times.GetValueAtPercentile(99), times.GetValueAtPercentile(99.9),
        times.GetValueAtPercentile(100));

    public void Record(Template template, long waitNs, long serviceNs)
    {
        if (_byTemplate[(int)template] is not { } timing)
            return;
        timing.QueueWait.Record(waitNs);
        timing.Service.Record(serviceNs);
    }

    /// <param name="recent">Is given what has been recorded since the last summary.</param>
    public List<MessageTimes> Summarize(LoadMeter? recent = null)
    {
        var summary = new List<MessageTimes>();
        foreach (var timing in _byTemplate)
        {
            if (timing?.QueueWait.Summarize(recent?.QueueWait) is { } wait
                && timing.Service.Summarize(recent?.Service) is { } service)
            {
                summary.Add(new MessageTimes(timing.Type, timing.Service.Count, wait, service));
            }
        }

        return summary;
    }

    private sealed class Timing(string type)
    {
        public string Type => type;
        public Distribution QueueWait { get; } = new();
        public Distribution Service { get; } = new();
    }

    private sealed class Distribution
    {
        private readonly Recorder _recorder = new(1, LongestNs, SignificantDigits, Create);
        private readonly LongHistogram _total = NewHistogram();
        private HistogramBase? _interval;
        private Percentiles? _percentiles;
        private volatile bool _hasNews;

        public long Count => _total.TotalCount;

        public void Record(long ns)
        {
            _recorder.RecordValue(Math.Clamp(ns, 0, LongestNs));
            _hasNews = true;
        }

        /// <summary>Null until something has been recorded.</summary>
        public Percentiles? Summarize(LongHistogram? recent)
        {
            if (!_hasNews)
                return _percentiles;
            _hasNews = false;
            _interval = _interval is null ? _recorder.GetIntervalHistogram() : _recorder.GetIntervalHistogram(_interval);
            _total.Add(_interval);
            recent?.Add(_interval);
            return _percentiles = PercentilesOf(_total);
        }

        private static LongHistogram Create(long id, long lowest, long highest, int digits) => new(id, lowest, highest, digits);
    }
}
