using System.Globalization;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using Gavel.Venue;

namespace Gavel.Audit;

/// <summary>Prints auctions as they come. Nothing is printed before the first, so an early error leaves no half a list.</summary>
internal abstract class AuctionList
{
    protected long Count { get; private set; }

    public void Add(AuctionRow row)
    {
        Write(row);
        Count++;
    }

    public abstract void Finish();

    protected abstract void Write(AuctionRow row);
}

internal sealed class JsonAuctionList(TextWriter output) : AuctionList
{
    public override void Finish() => output.WriteLine(Count == 0 ? "[]" : "\n]");

    protected override void Write(AuctionRow row) =>
        output.Write($"{(Count == 0 ? '[' : ',')}\n{JsonSerializer.Serialize(row, JsonSerializerOptions.Web)}");
}

internal sealed class CsvAuctionList(TextWriter output) : AuctionList
{
    private static readonly IList<JsonPropertyInfo> Columns =
        JsonSerializerOptions.Web.GetTypeInfo(typeof(AuctionRow)).Properties;

    public override void Finish() => WriteHeaderOnce();

    protected override void Write(AuctionRow row)
    {
        WriteHeaderOnce();
        output.WriteLine(string.Join(',', Columns.Select(column => Cell(column.Get!(row)))));
    }

    private static string? Cell(object? value)
    {
        if (value is not string text)
            return Convert.ToString(value, CultureInfo.InvariantCulture);

        // A spreadsheet would run a member's text that begins like a formula.
        if (text.TrimStart() is ['=' or '+' or '-' or '@', ..] || text is ['\t' or '\r' or '\n', ..])
            text = $"'{text}";
        return text.AsSpan().ContainsAny(",;\"\r\n") ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text;
    }

    private void WriteHeaderOnce()
    {
        if (Count == 0)
            output.WriteLine(string.Join(',', Columns.Select(column => column.Name)));
    }
}

internal sealed class AuctionTable(TextWriter output) : AuctionList
{
    private static readonly CompositeFormat Layout =
        CompositeFormat.Parse("{0,-17} {1,-12} {2,-8} {3,-18} {4,-9} {5,9} {6,7} {7,6} {8,4} {9,11}  {10}");

    private long _counted;
    private long _missed;
    private long _late;

    public override void Finish()
    {
        var timely = _counted + _missed;
        output.WriteLine(Count == 0 ? "No auctions." : string.Create(
            CultureInfo.InvariantCulture,
            $"\nAuctions: {Count:N0}. Timely responses: {timely:N0}, with {_missed:N0} missed "
            + $"({100.0 * _missed / Math.Max(1, timely):0.00}%). Late responses: {_late:N0}."));
    }

    protected override void Write(AuctionRow row)
    {
        if (Count == 0)
            Line("id", "start", "type", "order", "cause", "grace, ms", "counted", "missed", "late", "improved, $", "series");
        var start = row.Start.AsSpan(row.Start.IndexOf('T') + 1, "00:00:00.000".Length).ToString();
        Line(row.Id, start, row.Type, FormattableString.Invariant($"{row.Side} {row.Qty} @ {row.Px:0.00##}"), row.Cause,
            (row.GraceUsedNs / 1e6).ToString("0.000", CultureInfo.InvariantCulture), row.Counted, row.Missed, row.Late,
            row.ImprovementDollars.ToString("N2", CultureInfo.InvariantCulture), Wording.Printable(row.Series));
        (_counted, _missed, _late) = (_counted + row.Counted, _missed + row.Missed, _late + row.Late);
    }

    private void Line(params object[] cells) => output.WriteLine(string.Format(CultureInfo.InvariantCulture, Layout, cells));
}
