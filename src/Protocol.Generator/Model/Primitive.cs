using System.Globalization;

namespace Gavel.Protocol.Generator;

/// <summary>A value as C# spells it and as it lies on the wire.</summary>
internal sealed class Literal(string code, byte[] bytes)
{
    public string Code { get; } = code;
    public byte[] Bytes { get; } = bytes;
}

/// <summary>One of SBE's primitive types.</summary>
internal sealed class Primitive
{
    private static readonly Primitive[] All =
    [
        new("char", "byte", 1),
        new("int8", "sbyte", 1), new("int16", "short", 2), new("int32", "int", 4), new("int64", "long", 8),
        new("uint8", "byte", 1), new("uint16", "ushort", 2), new("uint32", "uint", 4), new("uint64", "ulong", 8),
        new("float", "float", 4), new("double", "double", 8),
    ];

    private Primitive(string name, string keyword, int size) => (Name, Keyword, Size) = (name, keyword, size);

    public string Name { get; }
    public string Keyword { get; }
    public int Size { get; }

    public bool IsChar => Name == "char";
    public bool IsFloat => Name is "float" or "double";
    public bool IsSigned => Name[0] == 'i';
    public bool IsUnsigned => Name[0] == 'u';

    public decimal Min => IsSigned ? -Max - 1 : 0;
    public decimal Max => ulong.MaxValue >> (64 - (8 * Size) + (IsSigned ? 1 : 0));

    /// <summary>What an optional field holds when it has no value, unless its type says otherwise.</summary>
    public Literal Null => IsFloat ? Real(double.NaN) : Whole(IsChar ? 0 : IsSigned ? Min : Max);

    public static Primitive? Find(string name) => Array.Find(All, primitive => primitive.Name == name);

    /// <summary>Null if the text is not a value of this type.</summary>
    public Literal? Parse(string text)
    {
        if (IsChar)
            return text.Length == 1 && text[0] < 128 ? Whole(text[0]) : null;
        if (IsFloat)
            return double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var real) ? Real(real) : null;

        var isWhole = decimal.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var whole);
        return isWhole && whole >= Min && whole <= Max ? Whole(whole) : null;
    }

    private Literal Whole(decimal value)
    {
        var bytes = value < 0 ? BitConverter.GetBytes((long)value) : BitConverter.GetBytes((ulong)value);
        return new Literal(value.ToString(CultureInfo.InvariantCulture), [.. bytes.Take(Size)]);
    }

    private Literal Real(double value)
    {
        // .NET's own NaN has the sign bit set; the one that other SBE codecs write does not.
        if (double.IsNaN(value))
        {
            return Size == 4
                ? new Literal("float.NaN", BitConverter.GetBytes(0x7FC0_0000))
                : new Literal("double.NaN", BitConverter.GetBytes(0x7FF8_0000_0000_0000));
        }

        var code = double.IsInfinity(value)
            ? $"{Keyword}.{(value > 0 ? "Positive" : "Negative")}Infinity"
            : value.ToString("R", CultureInfo.InvariantCulture) + Keyword[0];
        return new Literal(code, Size == 4 ? BitConverter.GetBytes((float)value) : BitConverter.GetBytes(value));
    }
}
