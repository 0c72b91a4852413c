using System.Globalization;
using System.Xml;
using System.Xml.Linq;
using Microsoft.CodeAnalysis.CSharp;

namespace Gavel.Protocol.Generator;

/// <summary>The first thing wrong with a schema, and the element at which it is.</summary>
internal sealed class SchemaException(IXmlLineInfo where, string message, bool isUnsupported = false) : Exception(message)
{
    public int Line { get; } = where.LineNumber;
    public int Column { get; } = where.LinePosition;

    /// <summary>The schema may be valid SBE, but it uses something that this generator lacks.</summary>
    public bool IsUnsupported { get; } = isUnsupported;
}

/// <summary>Reads a schema's attributes, and throws <see cref="SchemaException"/> at a bad one.</summary>
internal static class SchemaXml
{
    /// <summary>The most that a 16-bit id, version or length can be: 65,535 means null.</summary>
    public const int MaxUInt16 = 65_534;

    public static string Kind(this XElement element) => element.Name.LocalName;

    public static string? Optional(this XElement element, string attribute) => element.Attribute(attribute)?.Value;

    public static string Required(this XElement element, string attribute) =>
        element.Optional(attribute) ?? throw element.Error($"the attribute '{attribute}' is missing");

    public static string? Description(this XElement element) => element.Optional("description");

    public static int Number(this XElement element, string attribute, int? otherwise = null, int max = MaxUInt16)
    {
        if (otherwise is { } value && element.Optional(attribute) is null)
            return value;

        var text = element.Required(attribute);
        return int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number) && number <= max
            ? number
            : throw element.Error($"{attribute} must be a number from 0 to {max}, not '{text}'");
    }

    public static Presence PresenceOr(this XElement element, Presence otherwise) => element.Optional("presence") switch
    {
        null => otherwise,
        "required" => Presence.Required,
        "optional" => Presence.Optional,
        "constant" => Presence.Constant,
        var other => throw element.Error($"presence must be required, optional or constant, not '{other}'"),
    };

    public static Literal Parse(this XElement element, Primitive primitive, string text) =>
        primitive.Parse(text.Trim()) ?? throw element.Error($"'{text.Trim()}' is not a value of {primitive.Name}");

    /// <summary>The element's name as C# spells it.</summary>
    public static string CodeName(this XElement element) => element.PascalCase(element.Required("name"));

    public static string PascalCase(this XElement element, string name) => SyntaxFacts.IsValidIdentifier(name)
        ? char.ToUpperInvariant(name[0]) + name.Substring(1)
        : throw element.Error($"'{name}' is not a valid name");

    /// <summary>Takes a name in a C# scope.</summary>
    public static string Claim(this XElement element, HashSet<string> scope, string name) =>
        scope.Add(name) ? name : throw element.Error($"the name {name} is already taken");

    public static SchemaException Error(this XElement element, string problem) => new(element, $"{Label(element)}: {problem}");

    public static SchemaException Unsupported(this XElement element, string feature) =>
        new(element, $"{Label(element)}: {feature} is not supported", isUnsupported: true);

    private static string Label(XElement element) =>
        element.Optional("name") is { } name ? $"{element.Kind()} '{name}'" : element.Kind();
}
