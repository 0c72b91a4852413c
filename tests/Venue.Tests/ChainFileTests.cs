using Gavel.Protocol;

namespace Gavel.Venue.Tests;

public sealed class ChainFileTests : IDisposable
{
    private const string Call = "XYZ270115C00100000";
    private const string Put = "XYZ270115P00100000";
    private const string Pair = $"Calls,Bid,Ask,Puts,Bid,Ask\n{Call},1.1,1.2,{Put},0,0.05\n";

    private const string Download = $"""

        XYZ Inc,Last: 101.2502,Change:  4.96
        "Date: January 4, 2027 at 9:30 PM EST",Bid: 101.2,Ask: 101.3,Size: 2*3,"Volume: 265,377"
        Expiration Date,Calls,Last Sale,Bid,Ask,Strike,Puts,Last Sale,Bid,Ask
        Fri Jan 15 2027,{Call},9,1.1,1.2,100.00,{Put},9,0,0.05

        """;

    private const string OlderDownload = $"""
        XYZ (XYZ Inc),101.2502,1.98
        Jan 04 2027 @ 20:42 ET,Bid,0,Ask,0,Size,0x0,Vol,74649389
        Expiration Date,Calls,Last Sale,Bid,Ask,Strike,Puts,Last Sale,Bid,Ask
        01/15/2027,{Call},9,1.1,1.2,100.000,{Put},9,0,0.05
        """;

    private const string OldestDownload = """
        XYZ (XYZ INC),101.2502,-4.7445,
        Jan 04 2027 @ 15:02 ET,Bid,101.2,Ask,101.3,Size,2x1,Vol,8897300,
        Calls,Last Sale,Bid,Ask,Puts,Last Sale,Bid,Ask,
        27 Jan 100.00 (XYZ2715A100-4),9,1.0,1.3,27 Jan 100.00 (XYZ2715M100-4),9,0.0,0.10,
        27 Jan 100.00 (XYZ2715A100),9,1.1,1.2,27 Jan 100.00 (XYZ2715M100),9,0.0,0.05,
        """;

    private const string DelayedQuotes = $$$"""
        {"timestamp": "2027-01-04 03:17:42", "data": {"options": [
          {"option": "{{{Call}}}", "bid": 1.10000002384, "ask": 1.2, "iv": 0.2},
          {"option": "{{{Put}}}", "bid": null, "ask": 0.05}], "current_price": 101.2502}}
        """;

    private static readonly string[] BothQuotes = [$"{Call} 1.10 1.20", $"{Put} 0.00 0.05"];

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(Download)]
    [InlineData(OlderDownload)]
    [InlineData(OldestDownload)]
    [InlineData(DelayedQuotes)]
    [InlineData($"// Saved by me\n{DelayedQuotes}")]
    [InlineData($"XYZ Inc,Last: 101.2502\nDate: 04.01.2027 21:30\n{Pair}")]
    [InlineData($"Saved by me on 2026-03-01\n{OlderDownload}")]
    public void Each_of_Cboes_layouts_gives_its_quotes_date_and_underlying_price(string text)
    {
        var chain = Read(text);

        Assert.Equal(BothQuotes, Quotes(chain));
        Assert.Equal((new DateOnly(2027, 1, 4), Price.Dollars(101.2502m)), (chain.Date, chain.UnderlyingPrice));
    }

    [Theory]
    [InlineData(Pair)]
    [InlineData($",contractSymbol,bid,ask,volume\n0,{Call},1.1,1.2,\n1,{Put},,0.05,3")]
    [InlineData($"Puts,Bid,Ask,Calls,Bid,Ask\n{Put},0,0.05,{Call},1.1,1.2")]
    [InlineData($"Ask,Bid,Calls,Strike,Puts,Bid,Ask\n1.2,1.1,{Call},100,{Put},-,0.05")]
    [InlineData($"Calls,Puts,Put Bid,Put Ask,call_bid,call_ask\n{Call},{Put},N/A,0.05,$1.10,$1.20")]
    [InlineData($"Unnamed: 0,Calls,Bid,Ask,Puts,Bid.1,Ask.1\n0,{Call},1.1,1.2,{Put},NaN,0.05")]
    [InlineData($"sep=;\nCalls;Bid;Ask;Puts;Bid;Ask;;\n;;;;;;;\n{Call};1,1;1,20;{Put};0;0,05;;")]
    [InlineData($"\"Calls\"\t\"Bid\"\t\"Ask\"\n\"{Call}\"\t 1.1 \t1.2\nPuts\tAsk\tBid\n{Put}\t0.05\t0")]
    [InlineData($"Day,Symbol,Bid Size,Bid,Ask\n####,{Call},7,1.1,1.2\n#N/A,xyz   270115p00100000,7,0,0.05")]
    public void Columns_are_found_by_name_however_the_table_was_saved(string text) =>
        Assert.Equal(BothQuotes, Quotes(Read(text)).Order());

    [Theory]
    [InlineData("1234.5")]
    [InlineData("1234,5")]
    [InlineData("1,234.50")]
    [InlineData("1.234,50")]
    [InlineData("1 234,50")]
    [InlineData("1'234.50")]
    [InlineData("1.2345E+03")]
    public void A_price_may_be_in_any_countrys_form(string text) =>
        Assert.Equal(Price.Dollars(1234.5m), Read($"Symbol;Bid;Ask\n{Call};0;{text}").Series[0].Ask);

    [Fact]
    public void A_plain_list_has_no_quotes_and_its_roots_make_the_classes()
    {
        var chain = Read("SPXW  270122C05000000\nSPX270115C05000000\n\nAAPL7270115C00100000\nRUTW270108P02000000\n");

        Assert.Equal(["SPX", "SPX", "AAPL", "RUT"], chain.Series.Select(series => series.ClassSymbol.ToString()));
        Assert.DoesNotContain(chain.Series, series => series.IsQuoted);
        Assert.Equal((null, new DateOnly(2027, 1, 8)), (chain.Date, chain.TradingDate));
        Assert.Empty(chain.Notes);
    }

    [Fact]
    public void The_symbol_reference_names_each_series_class()
    {
        var chain = Read("""
            Cboe Symbol,OSI Symbol,Underlying,Matching Unit,Closing Only
            02aB9x,BRKB  270115C00400000,BRK.B,4,False
            000001,OLD1  270115C00010000,NEW,17,True
            """);

        Assert.Equal(["BRK.B", "NEW"], chain.Classes.Select(symbol => symbol.ToString()));
        Assert.Empty(chain.Notes);
    }

    [Theory]
    [InlineData("Underlying Symbol;osi_symbol\nnew.;old1  270115c00010000", "NEW", null)]
    [InlineData("Cboe Symbol,OSI Symbol,Matching Unit\n000001,OLD1  270115C00010000,17", "OLD", "line 1: the header names no")]
    [InlineData("OSI Symbol,Underlying\nOLD1  270115C00010000,N/A", "OLD", "line 2: no underlying is given")]
    public void Where_the_underlying_is_lost_the_root_decides_and_a_note_says_so(string text, string symbol, string? note)
    {
        var chain = Read(text);

        Assert.Equal([Symbol.From(symbol)], chain.Classes);
        Assert.Equal(note is null ? 0 : 1, chain.Notes.Count);
        Assert.All(chain.Notes, given => Assert.Contains(note!, given));
    }

    [Theory]
    [InlineData($"{Call},2,3,{Put},2,3", "a repeated series is listed once, with its first quote (2 in all)")]
    [InlineData("#XYZ270115C00200000,1,2,,,", "a comment is passed over")]
    [InlineData("Source: saved on 4 January", "a line without a series is passed over")]
    [InlineData("Total,1.1,1.2,,0,0.05", "a line without a series is passed over")]
    public void What_is_left_out_is_told(string row, string note)
    {
        var chain = Read(Pair + row);

        Assert.Equal(BothQuotes, Quotes(chain));
        Assert.EndsWith($"line 3: {note}", Assert.Single(chain.Notes));
    }

    [Theory]
    [InlineData($"Symbol,Bid,Ask\n{Call},1.3,1.2", "a bid above its offer")]
    [InlineData($"Symbol,Geld,Brief\n{Call},1.1,1.2", "no header above this line names both a Bid and an Ask column")]
    public void A_series_whose_quote_cannot_be_used_is_listed_without_it(string text, string note)
    {
        var chain = Read(text);

        Assert.Equal([$"{Call} 0.00 0.00"], Quotes(chain));
        Assert.Contains($"line 2: {note}", Assert.Single(chain.Notes));
    }

    [Theory]
    [InlineData($"{Pair}{Call},1.1,1.2,{Put},0", "line 3: the row has 5 cells and the header on line 1 has 6; is the file cut")]
    [InlineData($"{Pair}{Call},1,100.5,1.2,{Put},0,1", "line 3: the row has 7 cells and the header on line 1 has 6; is there a")]
    [InlineData($"{Pair}XYZ2701", "line 3: no series in the row \"XYZ2701\"")]
    [InlineData($"{Pair}XYZ271315C00100000,1,2,{Put},0,1", "line 3: expected an OSI symbol such as XYZ270115C00100000 in column")]
    [InlineData($"{Pair},1.1,1.2,,0,1", "line 3: no series in the row")]
    [InlineData($"{Pair}{Call},one,2,{Put},0,1", "line 3: expected a price in whole cents, from 0 to 999999.99, in column 2")]
    [InlineData($"{Pair}{Call},-1,2,{Put},0,1", "line 3: expected a price")]
    [InlineData($"{Pair}{Call},1.234,2,{Put},0,1", "line 3: expected a price")]
    [InlineData($"{Pair}{Call},\"1,234\",2,{Put},0,1", "line 3: the comma of \"1,234\" may mark thousands or decimals")]
    [InlineData($"{Pair}\"{Call},1,2,{Put},0,1\n{Call},1,2,{Put},0,1", "line 3: a quotation mark is not closed")]
    [InlineData($"Calls,Bid,Ask,Puts,Bid,Ask\noops,1,2,{Put},0,1", "line 2: expected an OSI symbol")]
    [InlineData($"Calls,Puts,Bid,Ask\n{Call},{Put},1,2", "line 2: the row has 2 series and the header on line 1 has 1 Bid")]
    [InlineData($"OSI Symbol,Underlying\n{Call},ABC\n{Put},DEF", "line 3: the root XYZ has two underlyings, ABC and DEF")]
    [InlineData("{\"data\": {\"options\": [\n{\"option\": \"XYZ\"}]}}", "line 2: data.options[0].option: expected an OSI symbol")]
    [InlineData("{\"data\": {\"options\": [\n{\"option\": \"XY", "line 2: not valid JSON")]
    [InlineData("<!DOCTYPE html>", "this is a web page")]
    [InlineData("Calls,Bid,Ask\n", "no series found")]
    [InlineData("", "no series found")]
    public void A_damaged_or_ambiguous_file_is_refused_with_the_line_and_the_cause(string text, string message) =>
        Assert.Contains(message, Refusal.Of(() => Read(text)));

    [Fact]
    public void A_table_that_has_lost_its_calls_gives_the_puts_and_says_so()
    {
        var chain = Read($"Bid,Ask,Puts,Bid,Ask\n1.1,1.2,{Put},0,0.05");

        Assert.Equal([$"{Put} 0.00 0.05"], Quotes(chain));
        Assert.Contains("line 1: there are two Bid columns and one of symbols", Assert.Single(chain.Notes));
    }

    [Fact]
    public void An_endless_row_is_refused() =>
        Assert.Contains("line 3: a row of over", Refusal.Of(() => Read(Pair + new string('x', 200_000))));

    [Fact]
    public void Any_damage_gives_a_chain_or_a_refusal_and_nothing_else() => Fuzz.Run(usualCases: 1000, random =>
    {
        var path = _folder.PathOf("damaged");
        string[] texts = [Download, OlderDownload, OldestDownload, DelayedQuotes, Pair];
        File.Delete(path);
        File.WriteAllBytes(path, random.Damage(texts[random.Next(texts.Length)]));

        var fault = Record.Exception(() => ChainFile.Read(path));

        Assert.True(fault is null or BadInputException, $"{fault}");
    });

    private static IEnumerable<string> Quotes(Chain chain) => chain.Series.Select(one => $"{one.Osi} {one.Bid} {one.Ask}");

    private Chain Read(string text)
    {
        var path = _folder.PathOf(Path.GetRandomFileName());
        File.WriteAllText(path, text);
        return ChainFile.Read(path);
    }
}
