using Gavel.Protocol;

namespace Gavel.Venue.Tests;

public sealed class SeriesTests : IDisposable
{
    private const string Header = "Feed Symbol,OSI Symbol,Class\n";
    private const string FirstRow = "000001,SPX   270115C05000000,SPX\n";

    private readonly TempFolder _folder = new();
    private readonly List<string> _notes = [];

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("AAPL7131221P00502500")]
    [InlineData("AAPL7 131221P00502500")]
    public void An_OSI_symbol_is_read_padded_or_not(string text)
    {
        var osi = OsiSymbol.Parse(text);

        Assert.Equal(new OsiSymbol(Symbol.From("AAPL7"), 2013_12_21, PutOrCall.Put, Price.Dollars(502.5m)), osi);
        Assert.Equal(("AAPL7131221P00502500", "AAPL7 131221P00502500"), (osi.ToString(), osi.ToPaddedString()));
    }

    [Theory]
    [InlineData("270115C00100000")]
    [InlineData("      270115C00100000")]
    [InlineData("TOOLONG270115C00100000")]
    [InlineData("XYZ270229C00100000")]
    [InlineData("XYZ271315C00100000")]
    [InlineData("XYZ270115X00100000")]
    [InlineData("XYZ270115C00000000")]
    [InlineData("XYZ270115C0010000")]
    [InlineData("XYZ270115C-0100000")]
    [InlineData("XÝZ270115C00100000")]
    public void What_is_no_OSI_symbol_is_not_taken_for_one(string text) => Assert.False(OsiSymbol.TryParse(text, out _));

    [Fact]
    public void Series_keep_the_ids_of_their_file_and_are_found_without_allocating()
    {
        var catalog = Read($"{Header}000010,SPXW270115C05000000,SPX\n{FirstRow}");
        var weekly = OsiSymbol.Parse("SPXW270115C05000000");
        (int, OsiSymbol, bool, bool) LookUp() => (
            catalog.TryFind(weekly, out var bySymbol) ? bySymbol.Id : 0,
            catalog.TryFind(62, out var byId) ? byId.Osi : default,
            catalog.TryFind(2, out _),
            catalog.TryFind(weekly with { PutOrCall = PutOrCall.Put }, out _));

        Assert.Equal((62, weekly, false, false), LookUp());
        var before = GC.GetAllocatedBytesForCurrentThread();
        LookUp();
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    [Theory]
    [InlineData("SPXW270115C05000000", 36)]
    [InlineData(" spxw  270115c05000000", 36)]
    [InlineData("00000a", 36)]
    [InlineData("00000A", null)]
    [InlineData("SPXW270115P05000000", null)]
    public void Letter_case_counts_in_a_feed_symbol_and_not_in_an_OSI_symbol(string name, int? id) =>
        Assert.Equal(id, Read($"{Header}00000a,SPXW270115C05000000,SPX").Named(name)?.Id);

    [Fact]
    public void A_series_becomes_the_command_that_lists_it()
    {
        var command = new ListedSeries(9, Symbol.From("SPX"), OsiSymbol.Parse("SPXW270115C05000000")).ToCommand();

        Assert.Equal((9, "SPX", "SPXW"), (command.Series, command.ClassSymbol.ToString(), command.Root.ToString()));
        Assert.Equal((2027_01_15, PutOrCall.Call, Price.Dollars(5000)), (command.Expiry, command.PutOrCall, command.Strike));
    }

    [Theory]
    [InlineData("000001,SPX270115P05000000,SPX", "the feed symbol 000001 already belongs to SPX270115C05000000")]
    [InlineData("000002,SPX270115C05000000,SPX", "SPX270115C05000000 is already listed, as 000001")]
    [InlineData("000002,ABC270115C05000000,ABC", "ABC270115C05000000 is of the class ABC, which is not in \"classes\"")]
    [InlineData("000002,SPX270115P05000000,XYZ", "the root SPX already belongs to the class SPX")]
    [InlineData("018OWG,SPX270115P05000000,SPX", "expected a feed symbol of six characters, 000001 to 018OWF")]
    [InlineData("2,SPX270115P05000000,SPX", "expected a feed symbol of six characters, 000001 to 018OWF, in column 1, "
        + "found \"2\"; a spreadsheet keeps it only if the column is imported as text")]
    [InlineData(",SPX270115P05000000,SPX", "expected a feed symbol")]
    [InlineData("000002,,SPX", "expected an OSI symbol")]
    [InlineData("000002,SPX2701", "expected an OSI symbol such as XYZ270115C00100000 in column 2, found \"SPX2701\"")]
    [InlineData("000002,SPX270115P05000000", "expected a class symbol")]
    public void A_bad_row_is_refused_with_its_line(string row, string problem) =>
        Assert.Contains($"series.csv, line 4: {problem}", Refusal.Of(() => Read($"{Header}{FirstRow}\n{row}\n")));

    [Theory]
    [InlineData("")]
    [InlineData(FirstRow)]
    public void The_file_needs_its_header(string text) =>
        Assert.Contains("line 1: expected a header with the columns", Refusal.Of(() => Read(text)));

    [Theory]
    [InlineData("feed_symbol;OSI;Underlying\r\n;;\r\n00000a; spxw  270115c05000000 ;spx\r\n", 0)]
    [InlineData("CLASS\tNote\tOSI SYMBOL\tFEED SYMBOL\nSPX\t1,5\tSPXW270115C05000000\t00000a", 0)]
    [InlineData("Feed Symbol,OSI Symbol\n00000a,SPXW270115C05000000", 0)]
    [InlineData($"Our series\nSaved,2027-01-04\n{Header}00000a,SPXW270115C05000000,SPX\nTotal,,1", 3)]
    public void The_file_may_have_been_through_a_spreadsheet(string text, int passedOver)
    {
        Assert.Equal([new ListedSeries(36, Symbol.From("SPX"), OsiSymbol.Parse("SPXW270115C05000000"))], Read(text));
        Assert.Equal(
            passedOver == 0 ? [] : [$"line 1: a line without a series is passed over ({passedOver} in all)"],
            _notes.Select(note => note.Split("csv, ")[1]));
    }

    private SeriesCatalog Read(string text)
    {
        File.WriteAllText(_folder.PathOf("series.csv"), text);
        HashSet<Symbol> classes = [Symbol.From("SPX"), Symbol.From("XYZ")];
        return SeriesFile.Read(_folder.PathOf("series.csv"), classes, _notes);
    }
}
