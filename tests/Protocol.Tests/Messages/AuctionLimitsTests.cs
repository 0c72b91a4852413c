namespace Gavel.Protocol.Tests.Messages;

public class AuctionLimitsTests
{
    [Fact]
    public void Only_the_three_flex_types_are_flex_even_if_another_is_appended() => Assert.Equal(
        [AuctionType.Flex, AuctionType.FlexAim, AuctionType.FlexSam],
        Enumerable.Range(0, AuctionLimits.TypeCount + 1).Select(number => (AuctionType)number).Where(type => type.IsFlex()));

    [Fact]
    public void A_table_by_type_has_a_place_for_each() =>
        Assert.Equal(Enumerable.Range(0, AuctionLimits.TypeCount), Enum.GetValues<AuctionType>().Select(type => (int)type));
}
