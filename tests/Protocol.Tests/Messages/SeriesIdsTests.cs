namespace Gavel.Protocol.Tests.Messages;

public class SeriesIdsTests
{
    [Theory]
    [InlineData(1, true, false, 1, 0x01_400001)]
    [InlineData(1, false, true, 1, 0x01_800001)]
    [InlineData(2, true, true, 0x1234, 0x02_C01234)]
    [InlineData(99, true, false, SeriesIds.HighestNumber, 0x63_7FFFFF)]
    [InlineData(99, false, true, SeriesIds.HighestNumber, 0x63_BFFFFF)]
    public void A_created_id_tells_its_engine_and_kind_and_has_a_feed_symbol(
        int unit, bool isComplex, bool isFlex, int number, int id)
    {
        Assert.Equal(id, SeriesIds.Created(unit, isComplex, isFlex, number));
        Assert.Equal((true, unit), (SeriesIds.IsCreated(id), SeriesIds.UnitOf(id)));
        Assert.Equal((isComplex, isFlex), (SeriesIds.IsComplex(id), SeriesIds.IsFlex(id)));

        var symbol = new byte[FeedSymbol.Length];
        FeedSymbol.Write(id, symbol);
        Assert.Equal((true, id), (FeedSymbol.TryRead(symbol, out var read), read));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(0x400000)]
    [InlineData(0xFFFFFF)]
    [InlineData(-1)]
    public void No_other_id_is_complex_or_FLEX_whatever_its_bits(int id) =>
        Assert.Equal((false, false, false), (SeriesIds.IsCreated(id), SeriesIds.IsComplex(id), SeriesIds.IsFlex(id)));
}
