namespace Gavel.Protocol.Generator;

internal enum Presence
{
    Required,
    Optional,
    Constant,
}

/// <summary>An encoding from the schema's <c>types</c>.</summary>
internal abstract class SbeType(string name, int size)
{
    /// <summary>Its name in C#.</summary>
    public string Name { get; } = name;

    public int Size { get; } = size;

    public string? Description { get; set; }

    /// <summary>The presence of a field of this type that states none.</summary>
    public Presence Presence { get; set; }

    /// <summary>The value of a constant type, in C#.</summary>
    public string? Constant { get; set; }
}

internal sealed class ScalarType(Primitive primitive, Literal nullValue) : SbeType(primitive.Keyword, primitive.Size)
{
    public Primitive Primitive { get; } = primitive;
    public Literal Null { get; } = nullValue;
    public decimal? MaxValue { get; set; }
}

internal sealed class ArrayType(string name, ScalarType element, int length) : SbeType(name, element.Size * length)
{
    public ScalarType Element { get; } = element;
    public int Length { get; } = length;
}

/// <summary>A value of an enum, or a bit of a set.</summary>
internal sealed class Choice(string name, string code, string? description)
{
    public string Name { get; } = name;
    public string Code { get; } = code;
    public string? Description { get; } = description;
}

internal sealed class EnumType(string name, ScalarType encoding, List<Choice> values) : SbeType(name, encoding.Size)
{
    public ScalarType Encoding { get; } = encoding;
    public List<Choice> Values { get; } = values;
}

internal sealed class SetType(string name, ScalarType encoding, List<Choice> choices) : SbeType(name, encoding.Size)
{
    public ScalarType Encoding { get; } = encoding;
    public List<Choice> Choices { get; } = choices;
}

internal sealed class CompositeType(string name, List<Field> members) : SbeType(name, Field.EndOf(members))
{
    public List<Field> Members { get; } = members;

    /// <summary>Whether it ends in an array of length 0, and so describes variable data and nothing else.</summary>
    public bool IsVariable => Members.Any(member => member.Type is ArrayType { Length: 0 });

    public Field? Member(string name) => Members.Find(member => member.Name == name);
}
