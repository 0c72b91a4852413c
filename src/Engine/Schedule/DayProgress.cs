using Gavel.Protocol;
using Gavel.Venue;

namespace Gavel.Engine;

/// <summary>
/// The last step that the schedule took in a class. Steps are compared by their place in the day and not by their time, so
/// that editing the hours never repeats one.
/// </summary>
/// <param name="Date">YYYYMMDD. Zero in the steps that put a class on a schedule or take it off.</param>
internal readonly record struct DayPosition(int Date, Session Session, DayStep Step)
{
    public static DayPosition Unscheduled => new(0, Session.Regular, DayStep.Start);
    public static DayPosition NeverOpened => new(0, Session.Regular, DayStep.EndDay);

    public bool IsClosed => Step == DayStep.EndDay;

    private (int Date, bool IsClosed, int Session, int Step) Rank => (
        Date,
        IsClosed,
        Session switch { Session.Global => 0, Session.Regular => 1, _ => 2 },
        Step switch
        {
            DayStep.Queue => 0,
            DayStep.SettlementCutoff => 1,
            DayStep.Start => 2,
            DayStep.ReleaseAtTheClose => 3,
            _ => 4,
        });

    public static DayPosition Of(TimedStep step) => new(step.Date.ToNumber(), step.Session, step.Step);

    public bool IsBefore(TimedStep step) => Rank.CompareTo(Of(step).Rank) < 0;
}

/// <summary>How far a journal has taken each class through its schedule. An operator's steps do not count.</summary>
internal sealed class DayProgress
{
    private Dictionary<Symbol, DayPosition> _positions = [];

    /// <summary>Null for a class that the journal has not listed.</summary>
    public DayPosition? Of(Symbol symbol) => _positions.TryGetValue(symbol, out var position) ? position : null;

    public DayProgress Copy() => new() { _positions = new(_positions) };

    public void Persist(Archive archive)
    {
        archive.Value(0); // Unused in format 1.
        archive.Table(_positions, at => new(archive.Value(at.Date), archive.Value(at.Session), archive.Value(at.Step)));
    }

    public void Note(ReadOnlySpan<byte> command)
    {
        var template = Schema.TemplateOf(command);
        if (template == Template.DefineClass)
        {
            var listed = SbeReader.Read<DefineClass>(command);
            var isClosed = listed.FirstState == ClassState.Closed;
            _positions.TryAdd(listed.Symbol, isClosed ? DayPosition.NeverOpened : DayPosition.Unscheduled);
        }
        else if (template == Template.StepDay && SbeReader.Read<StepDay>(command) is { RequestId: 0 } step)
        {
            _positions[step.ClassSymbol] = new(step.TradingDate, step.Session, step.Step);
        }
    }
}
