using System.Security;
using System.Text;
using System.Text.RegularExpressions;

namespace Gavel.Protocol.Generator;

/// <summary>Builds indented C#.</summary>
internal sealed class CodeWriter
{
    private readonly StringBuilder _text = new();
    private int _depth;

    /// <summary>Adds one line, or several.</summary>
    public void Line(string text = "")
    {
        foreach (var line in text.Split('\n'))
            _text.Append(' ', line.Length == 0 ? 0 : 4 * _depth).Append(line).Append('\n');
    }

    public void Summary(string? description)
    {
        if (description is not null)
            Line($"/// <summary>{SecurityElement.Escape(Regex.Replace(description, @"\s+", " "))}</summary>");
    }

    public void Open(string heading)
    {
        Line(heading);
        Line("{");
        _depth++;
    }

    public void Close(string suffix = "")
    {
        _depth--;
        Line("}" + suffix);
        Line();
    }

    public override string ToString() => _text.ToString();
}
