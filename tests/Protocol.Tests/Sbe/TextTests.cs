using Gavel.Samples;

namespace Gavel.Protocol.Tests.Sbe;

public class TextTests
{
    [Theory]
    [InlineData("", new byte[] { 0, 0, 0, 0 })]
    [InlineData("AB", new byte[] { 65, 66, 0, 0 })]
    [InlineData("ABCD", new byte[] { 65, 66, 67, 68 })]
    public void Short_text_is_filled_with_nuls_and_full_text_has_no_terminator(string text, byte[] expected)
    {
        var ticker = Ticker.From(text);
        Assert.Equal(expected, ticker[..]);
        Assert.Equal(ticker, Ticker.From(expected.AsSpan(0, text.Length)));
        Assert.Equal((text, text.Length, text.Length == 0), (ticker.ToString(), ticker.Text.Length, ticker.IsEmpty));
    }

    [Fact]
    public void Text_that_does_not_fit_is_refused()
    {
        Assert.Throws<ArgumentException>(() => Ticker.From("ABCDE"));
        Assert.Throws<ArgumentException>(() => Ticker.From("ABCDE"u8));
        Assert.Throws<ArgumentException>(() => Ticker.From("Zoë"));
    }

    // Fifteen bytes are hashed as words of 8, 4, 2 and 1.
    [Fact]
    public void Every_byte_counts_in_equality_and_in_the_hash()
    {
        var name = LongName.From("fifteen letters");
        Assert.True(name == LongName.From("fifteen letters"));
        Assert.Equal(name.GetHashCode(), LongName.From("fifteen letters").GetHashCode());

        for (var i = 0; i < LongName.Length; i++)
        {
            var other = name;
            other[i]++;
            Assert.True(name != other);
            Assert.NotEqual(name.GetHashCode(), other.GetHashCode());
        }
    }

    // 4,096 random keys fill about 63% of as many buckets.
    [Fact]
    public void Ids_that_count_up_spread_over_the_low_bits_of_the_hash()
    {
        var buckets = Enumerable.Range(0, 4096).Select(n => ClOrdId.From($"order-{n:D10}").GetHashCode() & 4095);
        Assert.InRange(buckets.Distinct().Count(), 2000, 4096);
    }
}
