using System.Globalization;
using System.Net;
using System.Runtime.CompilerServices;
using System.Text;

namespace Gavel.Audit;

/// <summary>
/// A piece of HTML or SVG. It is made from an interpolated string whose holes are escaped unless they are markup themselves, so
/// text cannot become markup by an oversight.
/// </summary>
internal readonly struct Markup
{
    private readonly string? _text;

    private Markup(string text) => _text = text;

    public static Markup None => default;

    public static Markup Of(Builder markup) => new(markup.ToString());

    /// <summary>For constants of the program, never for input.</summary>
    public static Markup Trusted(string markup) => new(markup);

    public override string ToString() => _text ?? "";

    [InterpolatedStringHandler]
    internal readonly struct Builder(int literalLength, int formattedCount)
    {
        private readonly StringBuilder _text = new(literalLength + (8 * formattedCount));

        public void AppendLiteral(string markup) => _text.Append(markup);

        public void AppendFormatted(Markup markup) => _text.Append(markup._text);

        public void AppendFormatted(IEnumerable<Markup> parts) => _text.AppendJoin('\n', parts);

        public void AppendFormatted(string? text) => _text.Append(WebUtility.HtmlEncode(text));

        public void AppendFormatted(long count) => _text.Append(count.ToString("N0", CultureInfo.InvariantCulture));

        public void AppendFormatted(double coordinate) => _text.Append(coordinate.ToString("0.##", CultureInfo.InvariantCulture));

        public override string ToString() => _text.ToString();
    }
}
