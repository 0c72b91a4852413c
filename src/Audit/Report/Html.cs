namespace Gavel.Audit;

/// <summary>The pieces of which the report's sections are made. report.css styles them.</summary>
internal static class Html
{
    public static Markup Section(string title, string lead, params IEnumerable<Markup> parts) =>
        Markup.Of($"<section><h2>{title}</h2><p>{lead}</p>{parts}</section>");

    public static Markup Empty(string text) => Markup.Of($"""<div class="empty">{text}</div>""");

    /// <summary>Two to a row. Of an odd number, the first has a row to itself.</summary>
    public static Markup Charts(params IEnumerable<Chart?> charts) =>
        Markup.Of($"""<div class="charts">{charts.OfType<Chart>().Select(chart => chart.ToHtml())}</div>""");

    public static Markup Table(string[] headings, IEnumerable<Markup> rows, Markup total = default) => Markup.Of($"""
        <div class="table"><table>
        <thead><tr>{headings.Select(heading => Markup.Of($"""<th scope="col">{heading}</th>"""))}</tr></thead>
        <tbody>{rows}</tbody><tfoot>{total}</tfoot></table></div>
        """);

    public static Markup Row(string name, params IEnumerable<Markup> cells) => Markup.Of($"""
        <tr><th scope="row"><span title="{name}" class="name">{name}</span></th>
        {cells.Select(cell => Markup.Of($"<td>{cell}</td>"))}</tr>
        """);

    public static Markup Cell(string text, bool isAlarming = false) =>
        isAlarming ? Markup.Of($"""<span class="alarm">{text}</span>""") : Markup.Of($"{text}");

    public static Markup Cell(long count, bool isAlarming = false) => Cell($"{count:N0}", isAlarming);

    public static Markup Bar(long value, long largest, string color) => Markup.Of($"""
        <svg class="bar" aria-hidden="true"><rect width="{100.0 * value / largest}%" height="12" rx="2" fill="{color}"/></svg>
        """);
}
