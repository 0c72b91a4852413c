using Gavel.Matching;
using Gavel.Protocol;
using Gavel.Venue;

namespace Gavel.Simulation;

/// <summary>Runs a scenario through the production matcher and auction clock, on a virtual clock.</summary>
internal sealed class Scenario
{
    public const int MaxBytes = 128 * TextFile.Mebibyte;
    public const byte Unit = 1;

    private const int StepsPerReport = 16_384;

    private readonly ScenarioCalendar _calendar = new();
    private readonly List<ScenarioStep> _steps;
    private VirtualInbox? _inbox;

    /// <summary>Reads a scenario, which can then be run once.</summary>
    /// <exception cref="BadInputException">A line is bad.</exception>
    /// <param name="file">What errors call the scenario.</param>
    public Scenario(ReadOnlySpan<byte> utf8, string file) => _steps = new ScenarioReader(file, Names, _calendar).Read(utf8);

    public ScenarioNames Names { get; } = new();

    public bool IsEmpty => _steps.Count == 0;

    public long MidnightNs => _calendar.MidnightNs;

    /// <summary>During a run, the cost of the message in hand.</summary>
    public long CostNs => _inbox?.FrontCostNs ?? 0;

    /// <summary>Prints the events as JSON Lines.</summary>
    /// <exception cref="BadInputException">A line defines something that the matcher refuses.</exception>
    public void Run(Stream output, IRecorder? observer = null, IProgress<double>? progress = null)
    {
        using var lines = new EventLines(output);
        var matcher = new Matcher();
        var inbox = _inbox = new VirtualInbox(_steps, MidnightNs);
        var loop = new MatcherLoop(matcher, inbox, new ScenarioRecorder(Names, lines, MidnightNs, observer));

        var start = new SbeWriter(stackalloc byte[SbeWriter.LengthOf<StartEngine>()]);
        start.Write(new StartEngine { TradingDate = _calendar.FirstDate.ToNumber(), Unit = Unit });
        loop.Handle(new Arrival(start.Written, MidnightNs, MidnightNs, source: 0), MidnightNs);

        RunToEnd(loop, inbox, matcher, progress);
        lines.Flush();
    }

    private static void RunToEnd(MatcherLoop loop, VirtualInbox inbox, Matcher matcher, IProgress<double>? progress)
    {
        for (var step = 1L; ; step++)
        {
            if (step % StepsPerReport == 0)
                progress?.Report(inbox.ShareTaken);
            if (loop.Step(inbox.NowNs) != LoopStep.Idle)
                continue;

            // Only an auction keeps the clock running after the last line: drill-throughs and opening updates may go on for ever.
            if (inbox.IsFinished && !matcher.HasAuctions)
                return;
            inbox.Idle(notPastNs: matcher.NextDueNs);
        }
    }
}
