using Gavel.Protocol;
using Gavel.Venue;
using static Gavel.Simulation.CommandWriters;

namespace Gavel.Simulation;

/// <summary>The ops that stand for an operator or the schedule. The matcher judges their values, and may refuse them.</summary>
internal sealed class OperatorOps(ScenarioNames names, ScenarioCalendar calendar)
{
    private static readonly Dictionary<string, AuctionType> AuctionTypes =
        ClassSettings.DefaultPeriodsMs.Keys.ToDictionary(AuctionNames.Of);

    public CommandWriter Trigger(JsonFields line) => Send(Request(line, Operation.Trigger));

    public CommandWriter Halt(JsonFields line) =>
        Send(Request(line, Operation.Halt) with { Value = line.Int("ms", 1, ClassSettings.MaxWaitMs, 0) });

    public CommandWriter Resume(JsonFields line) => Send(Request(line, Operation.Resume));

    public CommandWriter Compel(JsonFields line) => line.Has("series") && line.Has("class")
        ? throw line.Error("class", "name a series or a class, and not both")
        : Send(Request(line, Operation.Compel) with { Series = line.Has("series") ? names.Series.Listed(line) : 0 });

    public CommandWriter Widen(JsonFields line) =>
        line.Number("multiplier") is >= 1 and <= 100 and var multiplier && decimal.IsInteger(multiplier * 10)
            ? Send(Request(line, Operation.Widen) with { Value = (int)(multiplier * 10) })
            : throw line.Expected("multiplier", "a number from 1 to 100, with at most one decimal");

    public CommandWriter Grace(JsonFields line) => Send(Request(line, Operation.Grace) with { Value = Ms(line) });

    public CommandWriter Period(JsonFields line) =>
        Send(Request(line, Operation.Period) with { Value = Ms(line), AuctionType = line.Choice("type", AuctionTypes) });

    public CommandWriter ForcedOpenTimer(JsonFields line) => Send(new Operate
    {
        RequestId = names.OperatorRequestId(),
        Operation = line.Bool("exclusive") ? Operation.ExclusiveForcedOpenTimer : Operation.OtherForcedOpenTimer,
        Value = Ms(line),
    });

    public CommandWriter MarkSettlement(JsonFields line) => Send(new Operate
    {
        RequestId = names.OperatorRequestId(),
        Operation = Operation.MarkSettlement,
        Series = names.Series.Listed(line),
    });

    public CommandWriter Step(JsonFields line)
    {
        var step = new StepDay { Step = line.Choice<DayStep>("step"), ClassSymbol = ClassOf(line) };
        if (step.Step == DayStep.Queue)
        {
            step.Session = line.Choice("session", Session.Regular);
            step.TradingDate = calendar.DateOf(line, "date").ToNumber();
        }

        if (step.Step == DayStep.Start && line.Has("closes"))
            step.ClosesNs = calendar.MidnightNs + calendar.TimeNs(line, "closes", calendar.Today);
        return Send(step);
    }

    private static int Ms(JsonFields line) => line.Int("ms", 0, ClassSettings.MaxWaitMs);

    private Operate Request(JsonFields line, Operation operation) =>
        new() { RequestId = names.OperatorRequestId(), Operation = operation, ClassSymbol = ClassOf(line) };

    private Symbol ClassOf(JsonFields line) => line.Has("class") ? names.Class(line) : default;
}
