using Gavel.Protocol;

namespace Gavel.Venue;

/// <summary>Collects what a reader finds in a chain file, and keeps account of what it leaves out.</summary>
internal sealed class ChainBuilder(string file)
{
    private readonly List<ChainSeries> _series = [];
    private readonly HashSet<OsiSymbol> _seen = [];
    private readonly Dictionary<Symbol, Symbol> _classOfRoot = [];
    private readonly OrderedDictionary<string, (int FirstLine, int Count)> _notes = [];

    public Price? UnderlyingPrice { get; set; }
    public DateOnly? Date { get; set; }

    /// <param name="statedClass">The class, where the file names it.</param>
    public void Add(int line, OsiSymbol osi, Price bid, Price ask, Symbol? statedClass = null)
    {
        if (!_classOfRoot.TryGetValue(osi.Root, out var classSymbol))
            _classOfRoot[osi.Root] = classSymbol = statedClass ?? Underlyings.ClassOf(osi.Root);
        if (statedClass is { } stated && stated != classSymbol)
            throw BadInputException.At(file, line, $"the root {osi.Root} has two underlyings, {classSymbol} and {stated}");

        if (!_seen.Add(osi))
        {
            Note(line, "a repeated series is listed once, with its first quote");
            return;
        }

        if (!ask.IsZero && bid > ask)
        {
            Note(line, "a bid above its offer: the series is listed without the quote");
            (bid, ask) = (Price.Zero, Price.Zero);
        }

        _series.Add(new ChainSeries(classSymbol, osi, bid, ask));
    }

    /// <summary>Notes with the same text are counted and told once.</summary>
    public void Note(int line, string text) =>
        _notes[text] = _notes.TryGetValue(text, out var note) ? (note.FirstLine, note.Count + 1) : (line, 1);

    public Chain Build()
    {
        if (_series.Count == 0)
            throw new BadInputException($"{file}: no series found; a chain names each by {OsiSymbol.Form}");

        var notes = _notes.Select(note =>
            $"{file}, line {note.Value.FirstLine}: {note.Key}{(note.Value.Count > 1 ? $" ({note.Value.Count:N0} in all)" : "")}");
        return new Chain(_series, UnderlyingPrice, Date) { Notes = [.. notes] };
    }
}
