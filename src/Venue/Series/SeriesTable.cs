using System.Text;
using Gavel.Protocol;

namespace Gavel.Venue;

/// <summary>Reads the rows of <c>series.csv</c>, finding its columns by name.</summary>
internal sealed class SeriesTable(CsvRows rows, IReadOnlySet<Symbol> classes)
{
    public const string Header = "Feed Symbol,OSI Symbol,Class";

    private static readonly string[] IdNames = ["feedsymbol", "feed", "cboesymbol", "id"];
    private static readonly string[] OsiNames = ["osisymbol", "osi", "occsymbol", "optionsymbol", "contractsymbol", "symbol"];
    private static readonly string[] ClassNames = ["class", "classsymbol", "underlying", "underlyingsymbol"];

    private readonly Dictionary<Symbol, Symbol> _classOfRoot = [];
    private int _idColumn;
    private int _osiColumn;
    private int? _classColumn;

    /// <summary>The banners, remarks and totals so far.</summary>
    public (int Count, int FirstLine) PassedOver { get; private set; }

    public IEnumerable<ListedSeries> Read()
    {
        FindHeader();
        while (rows.MoveNext())
        {
            if (IsRemark())
                PassOver();
            else
                yield return ReadRow();
        }
    }

    private void FindHeader()
    {
        while (rows.MoveNext() && !HasSymbol())
        {
            var names = Array.ConvertAll(rows.Cells(), CsvRows.PlainName);
            if ((ColumnOf(names, IdNames), ColumnOf(names, OsiNames)) is ({ } id, { } osi))
            {
                (_idColumn, _osiColumn, _classColumn) = (id, osi, ColumnOf(names, ClassNames));
                return;
            }

            PassOver();
        }

        throw rows.Error($"expected a header with the columns {Header} above the first series");
    }

    private int? ColumnOf(string[] names, string[] spellings)
    {
        if (spellings.FirstOrDefault(names.Contains) is not { } name)
            return null;
        var (first, last) = (Array.IndexOf(names, name), Array.LastIndexOf(names, name));
        return first == last ? first : throw rows.Error($"columns {first + 1} and {last + 1} have the same name");
    }

    // Every feed symbol begins with a digit.
    private bool IsRemark() =>
        rows[_idColumn] is not [>= '0' and <= '9', ..] && !rows[_osiColumn].ContainsAnyInRange('0', '9') && !HasSymbol();

    private bool HasSymbol() => rows.Cells().Any(cell => SymbolCell.Resembles(cell));

    private void PassOver() => PassedOver = (PassedOver.Count + 1, PassedOver.Count == 0 ? rows.Line : PassedOver.FirstLine);

    private ListedSeries ReadRow()
    {
        var id = ReadId();
        if (!OsiSymbol.TryRead(rows[_osiColumn], out var osi))
            throw rows.Expected(_osiColumn, OsiSymbol.Form);

        var symbol = ReadClass(osi.Root);
        if (!classes.Contains(symbol))
        {
            throw rows.Error($"{osi} is of the class {symbol}, which is not in \"classes\" of venue.json"
                + ClassSymbols.Suggestion(symbol.ToString(), classes));
        }

        if (!_classOfRoot.TryAdd(osi.Root, symbol) && _classOfRoot[osi.Root] != symbol)
            throw rows.Error($"the root {osi.Root} already belongs to the class {_classOfRoot[osi.Root]}");
        return new ListedSeries(id, symbol, osi);
    }

    // The zeros are not put back, because a spreadsheet also takes 0001E2 for 100.
    private int ReadId()
    {
        Span<byte> feedSymbol = stackalloc byte[FeedSymbol.Length];
        if (Encoding.ASCII.TryGetBytes(rows[_idColumn], feedSymbol, out var length)
            && FeedSymbol.TryRead(feedSymbol[..length], out var id) && id <= SeriesIds.HighestListed)
        {
            return id;
        }

        var form = $"a feed symbol of six characters, 000001 to {FeedSymbol.Of(SeriesIds.HighestListed)},";
        var isNumber = QuoteText.NumberOf(rows[_idColumn]) is > 0;
        throw rows.Expected(_idColumn, form, isNumber ? "; a spreadsheet keeps it only if the column is imported as text" : "");
    }

    private Symbol ReadClass(Symbol root)
    {
        if (_classColumn is not { } column)
            return _classOfRoot.TryGetValue(root, out var known) ? known : Underlyings.ClassOf(root);
        return ClassSymbols.TryRead(rows[column], out var symbol) ? symbol : throw rows.Expected(column, ClassSymbols.Form);
    }
}
