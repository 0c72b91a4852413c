namespace Gavel.Gateway.Tests;

public class FrameTests
{
    [Theory]
    [InlineData("", "Incomplete", 0)]
    [InlineData("B0E30A", "Incomplete", 0)]
    [InlineData("B0E30A0003000000000000", "Incomplete", 12)]
    [InlineData("B0E30A000300000000000000", "Complete", 12)]
    [InlineData("B0E30A000300000000000000B0", "Complete", 12)]
    [InlineData("B0E3FFFF", "Incomplete", 65_537)]
    [InlineData("BABA", "BadStart", 0)]
    [InlineData("B0E30900", "BadLength", 11)]
    public void A_frame_is_measured_as_soon_as_its_bytes_allow(string hex, string status, int length) =>
        Assert.Equal((status, length), (BoeFrame.Measure(Convert.FromHexString(hex), out var found).ToString(), found));

    [Fact]
    public void Writing_a_message_clears_its_bytes_and_no_others()
    {
        var bytes = Enumerable.Repeat((byte)0xFF, 13).ToArray();

        BoeFrame.Write<BoeServerHeartbeat>(bytes);

        Assert.Equal("B0E30A00F801000000000000FF", Convert.ToHexString(bytes));
    }

    [Fact]
    public void Text_is_read_without_its_padding_and_without_control_characters() =>
        Assert.Equal("a?[2J??b", BoeText.Read([.. "a\u001b[2J\n\0b\0\0"u8]));

    [Fact]
    public void Text_that_does_not_fit_its_field_is_refused() => Assert.Throws<ArgumentException>(() => Text4.From("ABCDE"));
}
