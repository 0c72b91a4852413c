using System.Globalization;
using Gavel.Gateway.Fix;
using QuickFix;

namespace Gavel.Gateway.Tests;

/// <summary>FIX messages as <c>35=D 11=a</c>, with a space between the fields.</summary>
internal static class FixText
{
    /// <summary>Series 1 of the rig.</summary>
    public const string Call = "55=ONE 200=202701 205=15 201=1 202=100";

    public static string Framed(string beginString, string fields) =>
        FixFrame.Framed(beginString, fields.Replace(' ', '\u0001') + '\u0001');

    public static Message Parse(string text, string beginString)
    {
        var dictionary = Dialect.DictionaryOf(beginString);
        var message = new Message();
        message.FromString(text, validate: true, dictionary, dictionary);
        return message;
    }

    /// <summary>
    /// Each message must have the fields that its line names. A value of "-" is a tag that must be absent, and a value that ends
    /// in "*" is a beginning.
    /// </summary>
    public static void AssertMatch(string[] expected, IReadOnlyList<Message> actual)
    {
        var seen = actual.Select((message, i) => i < expected.Length && Matches(message, expected[i])
            ? expected[i]
            : message.ToString().Replace('\u0001', ' '));
        Assert.True(expected.SequenceEqual(seen), string.Join('\n', ["Expected:", .. expected, "but got:", .. seen]));
    }

    public static string? ValueOf(this Message message, int tag) =>
        message.Header.IsSetField(tag) ? message.Header.GetString(tag) : message.IsSetField(tag) ? message.GetString(tag) : null;

    private static bool Matches(Message message, string fields) => fields.Split(' ').All(text =>
    {
        var field = text.Split('=');
        var (value, wanted) = (message.ValueOf(int.Parse(field[0], CultureInfo.InvariantCulture)) ?? "-", field[1]);
        value = value.Replace(' ', '_');
        return wanted.EndsWith('*') ? value.StartsWith(wanted[..^1], StringComparison.Ordinal) : value == wanted;
    });
}
