using System.Globalization;

namespace Gavel.Matching.Tests;

/// <summary>
/// One line of a story: a verb, words in a fixed order, and then flags and <c>key=value</c> options in any order.
/// </summary>
internal sealed class Words
{
    private readonly List<string> _rest;

    public Words(string line)
    {
        _rest = [.. line.Split(' ', StringSplitOptions.RemoveEmptyEntries)];
        Verb = Next();
    }

    public string Verb { get; }

    public static Price ToPrice(string text) =>
        text is "market" or "-" ? default
        : Protocol.Price.Dollars(decimal.Parse(text.TrimStart('@'), CultureInfo.InvariantCulture));

    public static int ToNumber(string text) => int.Parse(text, CultureInfo.InvariantCulture);

    public static T ToEnum<T>(string text) where T : struct => Enum.Parse<T>(text.Replace("-", ""), ignoreCase: true);

    public string Next()
    {
        var word = _rest[0];
        _rest.RemoveAt(0);
        return word;
    }

    public List<string> Rest() => [.. _rest.ToList().Select(_ => Next())];

    public int Number() => ToNumber(Next());

    public Price Price() => ToPrice(Next());

    public bool Has(string flag) => _rest.Remove(flag);

    public Flag Flag(string flag) => Has(flag) ? Protocol.Flag.Yes : Protocol.Flag.No;

    public string? Option(string key)
    {
        var word = _rest.Find(word => word.StartsWith(key + "=", StringComparison.Ordinal));
        return word is not null && _rest.Remove(word) ? word[(key.Length + 1)..] : null;
    }

    public int Number(string key, int otherwise = 0) => Option(key) is { } text ? ToNumber(text) : otherwise;

    public Price Price(string key) => ToPrice(Option(key) ?? "-");

    public T Choice<T>(string key) where T : struct => Option(key) is { } text ? ToEnum<T>(text) : default;

    /// <summary>A capacity is written as its letter.</summary>
    public Capacity Capacity(Capacity otherwise) =>
        Enum.GetValues<Capacity>().FirstOrDefault(capacity => Has(((char)capacity).ToString()), otherwise);

    public void AssertAllUsed() => Assert.Empty(_rest);
}
