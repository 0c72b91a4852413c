using System.Globalization;
using System.Net;
using System.Text.Json;
using Gavel.Protocol;

namespace Gavel.Venue;

/// <summary>Getters for the types that JSON itself lacks.</summary>
internal static class JsonFieldTypes
{
    /// <summary>One of the given names, as the value that it stands for.</summary>
    public static T Choice<T>(this JsonFields fields, string key, IReadOnlyDictionary<string, T> choices) =>
        fields.KindOf(key) == JsonValueKind.String && choices.TryGetValue(fields.Text(key), out var value)
            ? value
            : choices[fields.Keyword(key, choices.Keys)];

    /// <summary>One of the given names in any letter case, as it is properly spelt.</summary>
    /// <param name="form">What an error says is expected. By default it lists the names.</param>
    public static string Keyword(this JsonFields fields, string key, IEnumerable<string> names, string? form = null) =>
        (fields.KindOf(key) == JsonValueKind.String ? Wording.Keyword(fields.Text(key), names) : null)
        ?? throw fields.Expected(key, form ?? string.Join(" or ", names.Select(name => $"\"{name}\"")), names);

    /// <summary>A list of some of the given names, as the values that they stand for.</summary>
    public static IEnumerable<T> Choices<T>(
        this JsonFields fields, string key, IReadOnlyDictionary<string, T> choices, string form) =>
        fields.Texts(key).Select(text => Wording.Keyword(text, choices.Keys) is { } name
            ? choices[name]
            : throw fields.Error(key, $"expected {form}, found {Wording.Quote(text)}{Wording.Suggestion(text, choices.Keys)}"));

    /// <summary>An enum's value, spelt as <see cref="Wording.NameOf"/> has it.</summary>
    public static T Choice<T>(this JsonFields fields, string key) where T : struct, Enum => fields.Choice(key, Names<T>.Values);

    public static T Choice<T>(this JsonFields fields, string key, T byDefault) where T : struct, Enum =>
        fields.Has(key) ? fields.Choice<T>(key) : byDefault;

    public static string Identifier(this JsonFields fields, string key, int maxLength) =>
        fields.Text(key) is { Length: > 0 } text && text.Length <= maxLength && text.All(char.IsAsciiLetterOrDigit)
            ? text
            : throw fields.Expected(key, $"1 to {maxLength} letters or digits");

    public static DateOnly Date(this JsonFields fields, string key) => fields.DateOf(fields.Text(key), key);

    /// <summary>A date that was given under a key, by itself or in a list.</summary>
    public static DateOnly DateOf(this JsonFields fields, string text, string key) =>
        Dates.TryParse(text, out var date) ? date : throw fields.Error(key, Dates.ProblemOf(text));

    /// <summary>A class that was named under a key, by itself or in a list.</summary>
    public static Symbol ClassOf(this JsonFields fields, string name, string key, ICollection<Symbol> defined) =>
        ClassSymbols.TryRead(name, out var symbol) && defined.Contains(symbol)
            ? symbol
            : throw fields.Error(key, $"no class {Wording.Quote(name)} has been defined{ClassSymbols.Suggestion(name, defined)}");

    /// <summary>Any amount that a price can hold, a negative one too.</summary>
    public static Price Price(this JsonFields fields, string key) =>
        Protocol.Price.TryFromDollars(fields.Number(key), out var price)
            ? price
            : throw fields.Expected(key, "a price with at most four decimals");

    public static Symbol Symbol(this JsonFields fields, string key) =>
        ClassSymbols.TryRead(fields.Text(key), out var symbol) ? symbol : throw fields.Expected(key, ClassSymbols.Form);

    public static OsiSymbol Osi(this JsonFields fields, string key) =>
        OsiSymbol.TryRead(fields.Text(key), out var osi) ? osi : throw fields.Expected(key, OsiSymbol.Form);

    public static IPAddress Address(this JsonFields fields, string key) =>
        Addresses.ParseAddress(fields.Text(key)) ?? throw fields.Expected(key, "an IPv4 address such as \"127.0.0.1\"");

    /// <summary>An address with its port, or a bare port number, which is on loopback.</summary>
    public static IPEndPoint Endpoint(this JsonFields fields, string key)
    {
        if (fields.KindOf(key) == JsonValueKind.Number)
            return new IPEndPoint(IPAddress.Loopback, fields.Int(key, 1, IPEndPoint.MaxPort));

        return fields.Text(key).Split(':') is [var host, var digits] && Addresses.ParseAddress(host) is { } address
            && ushort.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out var port) && port > 0
            ? new IPEndPoint(address, port)
            : throw fields.Expected(key, "an IPv4 address and a port from 1 to 65535, such as \"127.0.0.1:30010\"");
    }

    /// <summary>Empty if the key is absent. An empty list is refused: it could be taken to mean nobody or anybody.</summary>
    /// <param name="byDefault">What holds without the key.</param>
    public static List<IPNetwork> Networks(this JsonFields fields, string key, string byDefault)
    {
        const int MaxNetworks = 100;
        if (!fields.Has(key))
            return [];
        return fields.Texts(key) is { Count: > 0 and <= MaxNetworks } all
            ? [.. all.Select(text => Addresses.ParseNetwork(text)
                ?? throw fields.Error(key, $"expected {Addresses.NetworkForm}, found {Wording.Quote(text)}"))]
            : throw fields.Error(key, $"expected 1 to {MaxNetworks} addresses or networks; without the key, {byDefault}");
    }

    private static class Names<T> where T : struct, Enum
    {
        public static readonly Dictionary<string, T> Values = Enum.GetValues<T>().ToDictionary(Wording.NameOf);
    }
}
