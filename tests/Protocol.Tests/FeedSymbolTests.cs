using System.Text;

namespace Gavel.Protocol.Tests;

public class FeedSymbolTests
{
    [Theory]
    [InlineData(1, "000001")]
    [InlineData(10, "00000A")]
    [InlineData(61, "00000z")]
    [InlineData(62, "000010")]
    [InlineData((5 * 62 * 62) + (29 * 62) + 20, "0005TK")]
    [InlineData(int.MaxValue, "2LKcb1")]
    public void A_series_id_is_six_digits_in_base_62(int series, string symbol)
    {
        Assert.Equal(symbol, FeedSymbol.Of(series));
        Assert.True(FeedSymbol.TryRead(Encoding.ASCII.GetBytes(symbol), out var read));
        Assert.Equal(series, read);
    }

    [Theory]
    [InlineData("00001")]
    [InlineData("0000001")]
    [InlineData("00001 ")]
    [InlineData("000000")]
    [InlineData("2LKcb2")]
    [InlineData("zzzzzz")]
    public void Anything_else_names_no_series(string symbol) =>
        Assert.False(FeedSymbol.TryRead(Encoding.ASCII.GetBytes(symbol), out _));
}
