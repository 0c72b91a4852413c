using Gavel.Transport;
using HdrHistogram;

namespace Gavel.Perf;

/// <summary>
/// Sends requests on a timetable, whatever the venue does, and times each answer from when its request was due. A stall therefore
/// counts against every request that it holds up.
/// </summary>
internal sealed class OpenLoop(IMember member, IdleStrategy idle) : ILoad, IAnswers
{
    private const int MostUnsentBytes = 256 * 1024;
    private const int MostAtOnce = 4_096;
    private const long PatienceNs = 20 * Nanos.PerSecond;

    private readonly IClock _clock = LoadThread.Clock;
    private Round _round = null!;
    private long _first;
    private long _next;
    private long _startNs;
    private long _answeredNs;
    private bool _hasReadClock;
    private string? _refusal;

    public bool IsDone => _round.Answered == _round.Count || _clock.NowNs - _answeredNs > PatienceNs;

    public long NextDeadlineNs =>
        member.Line.Output.Length > 0 || _next == _first + _round.Count ? _clock.NowNs + LoadThread.TickNs : DueNs(_next);

    /// <summary>
    /// At such a rate, a system call for each request would take a core from the venue. They then leave together at each tick,
    /// with a sleep in between, which counts in their latency.
    /// </summary>
    private bool IsTicking => _round.PerSecond > 50_000;

    /// <exception cref="WrongResultException">A request was rejected.</exception>
    public Round Run(double perSecond, double seconds, LongHistogram? latencies = null)
    {
        _round = new Round(perSecond, (long)Math.Ceiling(perSecond * seconds), latencies ?? Latencies.New());
        (_first, _startNs) = (_next, 0);
        if (IsTicking)
            LoadThread.RunInTicks(this);
        else
            LoadThread.Run(this, idle);
        return _refusal is null ? _round : throw new WrongResultException($"The venue rejected a request: {_refusal}");
    }

    /// <summary>All are due at once, so the daemons never idle and their processor time is all work.</summary>
    public Round Flood(int count) => Run(Nanos.PerSecond, (double)count / Nanos.PerSecond);

    public void Attach(WaitSet waits) => member.Line.Attach(waits);

    public int DoWork()
    {
        var nowNs = _clock.NowNs;
        if (_startNs == 0)
            _startNs = _answeredNs = nowNs;

        // Requests that the socket could not take yet keep their times.
        var due = Math.Min(_round.Count, 1 + (long)((nowNs - _startNs) * _round.PerSecond / Nanos.PerSecond));
        var end = member.Line.Output.Length > MostUnsentBytes ? _next : Math.Min(_first + due, _next + MostAtOnce);
        for (; _next < end; _next++)
            member.Add(_next);

        _hasReadClock = false;
        return member.Flush() + member.Receive(this);
    }

    public void Take(long number, string? refusal)
    {
        if (number < _first)
            return;

        // The answers of one read came together.
        if (!_hasReadClock)
            (_answeredNs, _hasReadClock) = (_clock.NowNs, true);
        _refusal ??= refusal;
        _round.Add(_answeredNs - DueNs(number), _answeredNs - _startNs);
    }

    private long DueNs(long number) => _startNs + (long)((number - _first) * Nanos.PerSecond / _round.PerSecond);
}

/// <summary>So many requests at one rate, and what came of them.</summary>
internal sealed record Round(double PerSecond, long Count, LongHistogram Latencies)
{
    public long Answered { get; private set; }
    public long Lost => Count - Answered;
    public long FirstLatencyNs { get; private set; }
    public long LastLatencyNs { get; private set; }
    public double AnswersPerSecond => Answered * (double)Nanos.PerSecond / Math.Max(1, ElapsedNs);

    private long ElapsedNs { get; set; }

    public void Add(long latencyNs, long elapsedNs)
    {
        Latencies.Record(latencyNs);
        FirstLatencyNs = Answered++ == 0 ? latencyNs : FirstLatencyNs;
        (LastLatencyNs, ElapsedNs) = (latencyNs, elapsedNs);
    }
}
