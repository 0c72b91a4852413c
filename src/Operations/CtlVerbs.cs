using System.CommandLine;
using Gavel.Protocol;
using Gavel.Venue;

namespace Gavel.Operations;

/// <summary>What an operator may say after <c>gavel ctl DIR</c>, or send to the dashboard.</summary>
/// <param name="open">Is called once the words have been understood.</param>
internal sealed class CtlVerbs(Func<ParseResult, Control> open)
{
    public void AddTo(Command ctl)
    {
        foreach (var verb in All())
            ctl.Add(verb);
    }

    private static Argument<string> Word(string name, string description) => new(name) { Description = description };

    private static Argument<string> Duration() => Word("DURATION", "Such as 100ms, 30s or 15m.");

    private static Argument<string> Class() => Word("CLASS", "A class's symbol.");

    private static Operate ForSeries(Operation operation, ListedSeries series) =>
        new() { Operation = operation, Series = series.Id, ClassSymbol = series.ClassSymbol };

    private Command[] All() =>
    [
        Status(), Halt(),
        ForClasses(new("resume", "End a halt, and reopen by rotation."), _ => new() { Operation = Operation.Resume }),
        ForClasses(new("trigger", "Begin a queuing class's opening rotation."), _ => new() { Operation = Operation.Trigger }),
        Compel(), Widen(), ForcedOpenTimer(), Grace(), Period(), Settlement(), List(), Bust(), EndDay(),
    ];

    private Command EndDay() => Acting(
        new("end-day", "End the trading day. With no schedule, the next begins to queue."),
        (control, _) => TradingDay.End(control));

    private Command Status()
    {
        var json = new Option<bool>("--json") { Description = "Print one JSON value and nothing else." };
        return Acting(
            new("status", "Show the state of every class.") { json },
            (control, parsed) => ClassReport.PrintAll(control, parsed.GetValue(json)));
    }

    private Command Halt()
    {
        var duration = new Option<string>("--for")
        {
            Description = "Resume after this long, such as 15m.",
            HelpName = "DURATION",
        };
        return ForClasses(new("halt", "Halt a class, or the market.") { duration }, parsed => new()
        {
            Operation = Operation.Halt,
            Value = parsed.GetValue(duration) is not { } text ? 0
                : ControlValues.Milliseconds(text) is > 0 and var ms ? ms
                : throw new BadInputException("--for takes a duration above zero"),
        });
    }

    private Command Compel()
    {
        var target = Word("CLASS|SERIES", "A class, or a series by its OSI or feed symbol.");
        return Operating(new("compel", "Open queuing series without an auction.") { target }, (control, parsed) =>
        {
            var name = parsed.GetRequiredValue(target);
            return control.Venue.Settings.ClassNamed(name) is not null || !name.Any(char.IsAsciiDigit)
                ? new() { Operation = Operation.Compel, ClassSymbol = control.ClassNamed(name) }
                : ForSeries(Operation.Compel, control.SeriesNamed(name));
        });
    }

    private Command Widen()
    {
        var (name, multiplier) = (Class(), Word("MULTIPLIER", "From 1 to 100, in tenths."));
        var command = new Command("widen", "Multiply the Maximum Composite Width for the day.") { name, multiplier };
        return Operating(command, (control, parsed) => new()
        {
            Operation = Operation.Widen,
            ClassSymbol = control.ClassNamed(parsed.GetRequiredValue(name)),
            Value = ControlValues.Tenths(parsed.GetRequiredValue(multiplier)),
        });
    }

    private Command ForcedOpenTimer()
    {
        var kind = Word("KIND", "The timer of exclusively listed classes, or that of equity and ETP classes.");
        var duration = Duration();
        kind.AcceptOnlyFromAmong("exclusive", "equity");
        var command = new Command("forced-open-timer", "Change one of the two forced-open timers.") { kind, duration };
        return Operating(command, (_, parsed) => new()
        {
            Operation = parsed.GetValue(kind) == "exclusive"
                ? Operation.ExclusiveForcedOpenTimer
                : Operation.OtherForcedOpenTimer,
            Value = ControlValues.Milliseconds(parsed.GetRequiredValue(duration)),
        });
    }

    private Command Grace()
    {
        var (name, duration) = (Class(), Duration());
        var command = new Command("grace", "Change the grace of a class's later auctions.") { name, duration };
        return Operating(command, (control, parsed) => new()
        {
            Operation = Operation.Grace,
            ClassSymbol = control.ClassNamed(parsed.GetRequiredValue(name)),
            Value = ControlValues.Milliseconds(parsed.GetRequiredValue(duration)),
        });
    }

    private Command Period()
    {
        var (name, type, duration) = (Class(), Word("AUCTION", "AIM, SAM, SUM, COA, C-AIM, C-SAM or SCOA."), Duration());
        var command = new Command("period", "Change the period of a class's later auctions.") { name, type, duration };
        return Operating(command, (control, parsed) => new()
        {
            Operation = Operation.Period,
            ClassSymbol = control.ClassNamed(parsed.GetRequiredValue(name)),
            AuctionType = ControlValues.Auction(parsed.GetRequiredValue(type)),
            Value = ControlValues.Milliseconds(parsed.GetRequiredValue(duration)),
        });
    }

    private Command Settlement()
    {
        var series = Word("SERIES", "An OSI or feed symbol.");
        return Operating(
            new("settlement", "Mark a series as a constituent of today's volatility settlement.") { series },
            (control, parsed) => ForSeries(Operation.MarkSettlement, control.SeriesNamed(parsed.GetRequiredValue(series))));
    }

    private Command List()
    {
        var name = Class();
        var series = new Argument<string[]>("SERIES") { Description = "OSI symbols.", Arity = ArgumentArity.OneOrMore };
        return Acting(new("list", "List new series.") { name, series }, (control, parsed) =>
            NewListing.List(control, control.ClassNamed(parsed.GetRequiredValue(name)), parsed.GetRequiredValue(series)));
    }

    private Command Bust()
    {
        var id = Word("EXECID", "The trade's execution id, in decimal.");
        return Acting(new("bust", "Break a trade, or every leg of a complex trade.") { id }, (control, parsed) =>
            TradeBust.Bust(control, ControlValues.ExecutionId(parsed.GetRequiredValue(id))));
    }

    private Command ForClasses(Command command, Func<ParseResult, Operate> operation)
    {
        var (name, all) = (Class(), new Option<bool>("--all") { Description = "Every class of every engine." });
        name.Arity = ArgumentArity.ZeroOrOne;
        command.Add(name);
        command.Add(all);
        return Operating(command, (control, parsed) => (parsed.GetValue(name), parsed.GetValue(all)) switch
        {
            (null, true) => operation(parsed),
            ({ } text, false) => operation(parsed) with { ClassSymbol = control.ClassNamed(text) },
            _ => throw new BadInputException($"{command.Name} takes either a class or --all"),
        });
    }

    private Command Operating(Command command, Func<Control, ParseResult, Operate> operation) =>
        Acting(command, (control, parsed) => control.Operate(operation(control, parsed)));

    private Command Acting(Command command, Action<Control, ParseResult> act)
    {
        command.SetAction(parsed => act(open(parsed), parsed));
        return command;
    }
}
