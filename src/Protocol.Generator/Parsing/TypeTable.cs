using System.Globalization;
using System.Xml.Linq;
using Microsoft.CodeAnalysis.CSharp;

namespace Gavel.Protocol.Generator;

/// <summary>Parses a schema's types, each when it is first named, since one may refer to another declared after it.</summary>
internal sealed class TypeTable
{
    private readonly Dictionary<string, XElement> _declarations = [];

    // A type that is still being parsed is here as null.
    private readonly Dictionary<XElement, SbeType?> _parsed = [];
    private readonly string _package;
    private readonly HashSet<string> _names;

    /// <param name="names">The names taken in the package's namespace.</param>
    public TypeTable(IEnumerable<XElement> declarations, string package, HashSet<string> names)
    {
        (_package, _names) = (package, names);
        foreach (var declaration in declarations)
        {
            if (_declarations.ContainsKey(declaration.Required("name")))
                throw declaration.Error("another type has this name");
            _declarations.Add(declaration.Required("name"), declaration);
        }

        foreach (var declaration in _declarations)
            Find(declaration.Key, declaration.Value);
    }

    /// <summary>The types that become C# types of their own.</summary>
    public List<SbeType> Declared { get; } = [];

    public XElement DeclarationOf(string name) => _declarations[name];

    public SbeType Find(string name, XElement user)
    {
        if (!_declarations.TryGetValue(name, out var declaration))
        {
            var primitive = Primitive.Find(name) ?? throw user.Error($"there is no type '{name}'");
            return new ScalarType(primitive, primitive.Null);
        }

        if (_parsed.TryGetValue(declaration, out var type))
            return type ?? throw user.Error($"the type '{name}' contains itself");

        _parsed[declaration] = null;
        return _parsed[declaration] = Parse(declaration, owner: "");
    }

    /// <summary>Places a field, or a composite's member, after those before it.</summary>
    public Field Place(XElement element, SbeType type, List<Field> before, HashSet<string> scope)
    {
        if (type is CompositeType { IsVariable: true })
            throw element.Error("only a data element may have a type of variable length");

        var end = Field.EndOf(before);
        var offset = element.Number("offset", end);
        if (offset < end)
            throw element.Error($"offset {offset} overlaps the field before, which ends at {end}");

        var presence = type.Presence == Presence.Constant ? Presence.Constant : element.PresenceOr(type.Presence);
        var field = new Field(element.Claim(scope, element.CodeName()), type, offset, presence)
        {
            Description = element.Description(),
            Constant = presence == Presence.Constant ? type.Constant ?? ReferredValue(element, type) : null,
        };
        return offset + field.Size <= SchemaXml.MaxUInt16 ? field : throw element.Error("it ends beyond the longest block");
    }

    private SbeType Parse(XElement element, string owner)
    {
        var type = element.Kind() switch
        {
            "type" => ParseSimple(element, owner),
            "enum" => ParseEnum(element),
            "set" => ParseSet(element),
            "composite" => ParseComposite(element),
            _ => throw element.Error("expected type, enum, set or composite"),
        };
        type.Description = element.Description();

        var isValueOrMarker = type is ScalarType or ArrayType { Length: 0 } or CompositeType { IsVariable: true };
        if (!isValueOrMarker && type.Constant is null)
        {
            element.Claim(_names, type.Name);
            Declared.Add(type);
        }

        return type;
    }

    private SbeType ParseSimple(XElement element, string owner)
    {
        var name = element.Required("primitiveType");
        var primitive = Primitive.Find(name) ?? throw element.Error($"there is no primitive type '{name}'");
        var nullValue = element.Optional("nullValue") is { } text ? element.Parse(primitive, text) : primitive.Null;
        var scalar = new ScalarType(primitive, nullValue);
        if (primitive.IsUnsigned && element.Optional("maxValue") is { } max)
            scalar.MaxValue = decimal.Parse(element.Parse(primitive, max).Code, CultureInfo.InvariantCulture);

        var presence = element.PresenceOr(Presence.Required);
        var constant = element.Value.Trim();
        var isConstantText = presence == Presence.Constant && primitive.IsChar;
        var length = element.Number("length", isConstantText ? Math.Max(1, constant.Length) : 1);
        SbeType type = length == 1 ? scalar : new ArrayType(owner + element.CodeName(), scalar, length);
        type.Presence = presence;
        if (presence != Presence.Constant)
            return type;

        if (element.Optional("valueRef") is not null)
            type.Constant = ReferredValue(element, type);
        else if (length == 1)
            type.Constant = element.Parse(primitive, constant).Code;
        else if (isConstantText)
            type.Constant = SymbolDisplay.FormatLiteral(constant, quote: true);
        else
            throw element.Unsupported("a constant array of numbers");
        return type;
    }

    private string ReferredValue(XElement element, SbeType type)
    {
        var reference = element.Required("valueRef");
        var parts = reference.Split('.');
        if (parts.Length != 2 || Find(parts[0], element) is not EnumType owner
            || owner.Values.Find(value => value.Name == element.PascalCase(parts[1])) is not { } choice)
        {
            throw element.Error($"valueRef '{reference}' is not a value of an enum");
        }

        if (type == owner)
            return $"global::{_package}.{owner.Name}.{choice.Name}";
        return type is ScalarType scalar && scalar.Primitive == owner.Encoding.Primitive
            ? choice.Code
            : throw element.Error($"valueRef '{reference}' is of another type");
    }

    private EnumType ParseEnum(XElement element)
    {
        if (Find(element.Required("encodingType"), element) is not ScalarType { Primitive.IsFloat: false } encoding)
            throw element.Error("encodingType must be char or an integer");

        var presence = encoding.Presence == Presence.Optional ? Presence.Optional : Presence.Required;
        if (element.Optional("nullValue") is { } text)
            encoding = new ScalarType(encoding.Primitive, element.Parse(encoding.Primitive, text));

        var values = ParseChoices(element, "validValue", value =>
        {
            var code = value.Parse(encoding.Primitive, value.Value).Code;
            return code != encoding.Null.Code ? code : throw value.Error($"{code} is the enum's null value");
        });
        element.Claim(_names, element.CodeName() + "Text");
        return new EnumType(element.CodeName(), encoding, values) { Presence = presence };
    }

    private SetType ParseSet(XElement element)
    {
        if (Find(element.Required("encodingType"), element) is not ScalarType { Primitive.IsUnsigned: true } encoding)
            throw element.Error("encodingType must be an unsigned integer");

        var bits = 8 * encoding.Size;
        return new SetType(element.CodeName(), encoding, ParseChoices(element, "choice", choice =>
            byte.TryParse(choice.Value, NumberStyles.Integer, CultureInfo.InvariantCulture, out var bit) && bit < bits
                ? $"0x{1UL << bit:X}"
                : throw choice.Error($"a bit must be from 0 to {bits - 1}")));
    }

    private static List<Choice> ParseChoices(XElement element, string kind, Func<XElement, string> codeOf)
    {
        List<Choice> choices = [];
        HashSet<string> scope = [];
        foreach (var child in element.Elements())
        {
            var code = child.Kind() == kind ? codeOf(child) : throw child.Error($"expected {kind}");
            if (choices.Find(other => other.Code == code) is { } twin)
                throw child.Error($"{twin.Name} has the same value");
            choices.Add(new Choice(child.Claim(scope, child.CodeName()), code, child.Description()));
        }

        return choices.Count > 0 ? choices : throw element.Error($"it has no {kind}");
    }

    private CompositeType ParseComposite(XElement element)
    {
        List<Field> members = [];
        HashSet<string> scope = [element.CodeName()];
        foreach (var child in element.Elements())
        {
            if (child.Number("sinceVersion", 0) > element.Number("sinceVersion", 0))
                throw child.Unsupported("a member added to a composite in a later version");

            var type = child.Kind() == "ref" ? Find(child.Required("type"), child) : Parse(child, element.CodeName());
            members.Add(Place(child, type, members, scope));
        }

        return new CompositeType(element.CodeName(), members);
    }
}
