namespace Gavel.Protocol.Generator;

/// <summary>A field that is not a composite, wherever in a block the composites around it have put it.</summary>
internal sealed class Leaf(SbeType type, int offset, bool isOptional, int sinceVersion)
{
    public SbeType Type { get; } = type;
    public int Offset { get; } = offset;
    public bool IsOptional { get; } = isOptional;
    public int SinceVersion { get; } = sinceVersion;
}

/// <summary>Works out the bytes of a block from its fields.</summary>
internal static class Layout
{
    public static IEnumerable<Leaf> Leaves(IEnumerable<Field> fields) =>
        fields.SelectMany(field => Leaves(field, new Leaf(field.Type, 0, false, field.SinceVersion)));

    /// <summary>A block's bytes in C#: zeros, but for the chosen fields, which are null. Null if all are zero.</summary>
    public static string? NullBytes(List<Field> fields, int length, Func<Leaf, bool> isNull)
    {
        var bytes = new byte[length];
        foreach (var leaf in Leaves(fields).Where(isNull))
        {
            if (NullOf(leaf.Type) is not { } value)
                continue;
            for (var at = 0; at < leaf.Type.Size; at += value.Bytes.Length)
                value.Bytes.CopyTo(bytes, leaf.Offset + at);
        }

        return bytes.Any(value => value != 0) ? $"[{string.Join(", ", bytes)}]" : null;
    }

    /// <summary>The null of a value, or of each element of an array. A set has none: it is just empty.</summary>
    public static Literal? NullOf(SbeType type) => type switch
    {
        ScalarType scalar => scalar.Null,
        ArrayType array => array.Element.Null,
        EnumType choice => choice.Encoding.Null,
        _ => null,
    };

    private static IEnumerable<Leaf> Leaves(Field field, Leaf outer)
    {
        if (field.Size == 0)
            return [];

        var isOptional = outer.IsOptional || field.Presence == Presence.Optional;
        var leaf = new Leaf(field.Type, outer.Offset + field.Offset, isOptional, outer.SinceVersion);
        return field.Type is CompositeType composite ? composite.Members.SelectMany(member => Leaves(member, leaf)) : [leaf];
    }
}
