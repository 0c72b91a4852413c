using System.Text.RegularExpressions;

namespace Gavel.EndToEnd.Tests;

public sealed partial class ManualTests
{
    private static readonly string Readme = Repository.PathOf("README.md");
    private static readonly string[] Pages = Directory.GetFiles(Repository.PathOf("docs"), "*.md", SearchOption.AllDirectories);

    [GeneratedRegex(@"\]\((?!https:)(?<path>[^)#\s]*)(#(?<anchor>[^)\s]+))?\)")]
    private static partial Regex Link { get; }

    [GeneratedRegex(@"^#+ (?<text>[^\r\n]+)", RegexOptions.Multiline)]
    private static partial Regex Heading { get; }

    [GeneratedRegex(@"[^\w -]")]
    private static partial Regex Punctuation { get; }

    [Fact]
    public void Every_link_leads_somewhere() => Assert.Empty(
        from page in Pages.Append(Readme)
        from link in LinksIn(page)
        where !Path.Exists(link.Target) || (link.Anchor != "" && !HasHeading(link.Target, link.Anchor))
        select $"{Path.GetFileName(page)}: {Path.GetFileName(link.Target)}#{link.Anchor}");

    [Fact]
    public void The_readme_lists_every_page() => Assert.Empty(Pages.Except(LinksIn(Readme).Select(link => link.Target)));

    private static IEnumerable<(string Target, string Anchor)> LinksIn(string page) =>
        from link in Link.Matches(File.ReadAllText(page))
        let path = link.Groups["path"].Value
        select (path == "" ? page : Path.GetFullPath(path, Path.GetDirectoryName(page)!), link.Groups["anchor"].Value);

    private static bool HasHeading(string page, string anchor) => Heading.Matches(File.ReadAllText(page))
        .Select(heading => Punctuation.Replace(heading.Groups["text"].Value, "").Replace(' ', '-'))
        .Contains(anchor, StringComparer.OrdinalIgnoreCase);
}
