using Gavel.Matching;
using Gavel.Protocol;
using Gavel.Venue;

namespace Gavel.Simulation;

/// <summary>Writes a line's command when the engine reaches it: only then is the auction or order it means known.</summary>
internal delegate void CommandWriter(ref SbeWriter writer);

/// <summary>One line of a scenario: so many copies of one command, all received at once.</summary>
/// <param name="TimeNs">Since the midnight that begins the trading date.</param>
/// <param name="Count">Zero for a line that only takes the clock to its time.</param>
/// <param name="CostNs">How long each copy keeps the engine busy.</param>
internal sealed record ScenarioStep(long TimeNs, CommandWriter? Write, int Count, long CostNs)
{
    /// <summary>Asked when the engine reaches the step, which it skips on a no.</summary>
    public Func<bool>? IsNeeded { get; init; }
}

/// <summary>Runs a scenario through the production matcher and auction clock, on a virtual clock.</summary>
internal static class Scenario
{
    public const int MaxBytes = 128 * TextFile.Mebibyte;

    private const byte Unit = 1;

    /// <summary>Prints the events as JSON Lines.</summary>
    /// <exception cref="BadInputException">A line is bad, or defines something that the matcher refuses.</exception>
    /// <param name="file">What errors call the scenario.</param>
    public static void Run(ReadOnlySpan<byte> utf8, string file, Stream output)
    {
        var names = new ScenarioNames();
        var calendar = new ScenarioCalendar();
        var steps = new ScenarioReader(file, names, calendar).Read(utf8);
        var midnightNs = calendar.MidnightNs;

        using var lines = new EventLines(output);
        var matcher = new Matcher();
        var inbox = new VirtualInbox(steps, midnightNs);
        var loop = new MatcherLoop(matcher, inbox, new ScenarioRecorder(names, lines, midnightNs));

        var start = new SbeWriter(stackalloc byte[SbeWriter.LengthOf<StartEngine>()]);
        start.Write(new StartEngine { TradingDate = calendar.FirstDate.ToNumber(), Unit = Unit });
        loop.Handle(new Arrival(start.Written, midnightNs, midnightNs, source: 0), midnightNs);

        RunToEnd(loop, inbox, matcher);
        lines.Flush();
    }

    private static void RunToEnd(MatcherLoop loop, VirtualInbox inbox, Matcher matcher)
    {
        while (true)
        {
            if (loop.Step(inbox.NowNs) != LoopStep.Idle)
                continue;

            // Only an auction keeps the clock running after the last line: drill-throughs and opening updates may go on for ever.
            if (inbox.IsFinished && !matcher.HasAuctions)
                return;
            inbox.Idle(notPastNs: matcher.NextDueNs);
        }
    }
}
