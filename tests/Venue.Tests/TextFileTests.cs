using System.Text;

namespace Gavel.Venue.Tests;

public class TextFileTests
{
    [Theory]
    [InlineData("utf-8", false)]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16BE", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-32", true)]
    [InlineData("latin1", false)]
    public void Every_usual_encoding_gives_the_same_text(string name, bool withMark)
    {
        var encoding = Encoding.GetEncoding(name);
        byte[] bytes = [.. withMark ? encoding.GetPreamble() : [], .. encoding.GetBytes("Nestlé,1\r\nb\rc\n\r\nd\r")];

        Assert.Equal("Nestlé,1\nb\nc\n\nd\n", Read(bytes));
    }

    [Theory]
    [InlineData("1F8B0800", "f: this is a gzip file; unpack it first")]
    [InlineData("504B0304", "f: this is a zip file or a workbook; unpack it, or save the sheet as CSV")]
    [InlineData("61620A630064", "f, line 2: a NUL byte: this is not a text file")]
    public void A_file_that_is_not_text_is_named_for_what_it_is(string hex, string message) =>
        Assert.Equal(message, Refusal.Of(() => Read(Convert.FromHexString(hex))));

    [Fact]
    public void A_file_may_reach_its_limit_but_not_pass_it()
    {
        var bytes = Enumerable.Repeat((byte)'a', TextFile.Mebibyte).ToArray();

        Assert.Equal(bytes.Length, Read(bytes).Length);
        Assert.Equal("f: larger than the limit of 1 MiB", Refusal.Of(() => Read([.. bytes, (byte)'a'])));
    }

    [Fact]
    public void A_file_past_its_limit_is_not_read()
    {
        using var stream = new MemoryStream(new byte[101]);

        Assert.Contains("larger than the limit", Refusal.Of(() => TextFile.ReadUtf8(stream, "f", 100)));
        Assert.Equal(0, stream.Position);
    }

    [Fact]
    public void JSON_may_have_a_lower_limit()
    {
        using var folder = new TempFolder();
        File.WriteAllText(folder.PathOf("json"), "\r\n{ }", System.Text.Encoding.Unicode);
        File.WriteAllText(folder.PathOf("table"), "a,b,c");

        Assert.Contains("larger than the limit", Refusal.Of(() => TextFile.ReadUtf8(folder.PathOf("json"), 100, 4)));
        Assert.Equal("a,b,c"u8, TextFile.ReadUtf8(folder.PathOf("table"), 100, 4).AsSpan());
    }

    [Fact]
    public void A_missing_file_and_a_folder_are_bad_input()
    {
        using var folder = new TempFolder();

        Assert.EndsWith("absent.csv: no such file", Refusal.Of(() => TextFile.Read(folder.PathOf("absent.csv"), 100)));
        Assert.EndsWith("this is a folder, and a file is needed", Refusal.Of(() => TextFile.Read(folder.Path, 100)));
    }

    private static string Read(byte[] bytes) =>
        Encoding.UTF8.GetString(TextFile.ReadUtf8(new MemoryStream(bytes), "f", TextFile.Mebibyte));
}
