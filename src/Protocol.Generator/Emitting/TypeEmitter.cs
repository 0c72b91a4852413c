using Microsoft.CodeAnalysis.CSharp;

namespace Gavel.Protocol.Generator;

/// <summary>Writes the C# for a schema's enums, sets, arrays and composites.</summary>
internal static class TypeEmitter
{
    private static readonly (string Keyword, int Size)[] Words = [("ulong", 8), ("uint", 4), ("ushort", 2), ("byte", 1)];

    public static void Emit(CodeWriter code, SbeType type)
    {
        code.Summary(type.Description);
        switch (type)
        {
            case EnumType choice:
                EmitEnum(code, type.Name, choice.Encoding.Name, choice.Values);
                EmitEnumText(code, choice);
                break;
            case SetType set:
                code.Line("[Flags]");
                EmitEnum(code, type.Name, set.Encoding.Name, set.Choices);
                break;
            case ArrayType array:
                EmitArray(code, array);
                break;
            case CompositeType composite:
                StructEmitter.Open(code, type.Name, contract: null, composite.Members, type.Size);
                code.Close();
                break;
        }
    }

    public static void EmitEnum(CodeWriter code, string name, string keyword, IEnumerable<Choice> choices)
    {
        code.Open($"internal enum {name} : {keyword}");
        foreach (var choice in choices)
        {
            code.Summary(choice.Description);
            code.Line($"{choice.Name} = {choice.Code},");
        }

        code.Close();
    }

    private static void EmitEnumText(CodeWriter code, EnumType type)
    {
        code.Open($"internal static partial class {type.Name}Text");
        code.Summary("The value's description in the schema, or else its name.");
        code.Open($"public static string Describe(this {type.Name} value) => value switch");
        foreach (var value in type.Values)
            code.Line($"{type.Name}.{value.Name} => {SymbolDisplay.FormatLiteral(value.Description ?? value.Name, true)},");
        code.Line("_ => \"Unknown\",");
        code.Close(";");

        var declared = string.Join(" or ", type.Values.Select(value => value.Code));
        code.Line($"public static bool IsDeclared(this {type.Name} value) => ({type.Encoding.Name})value is {declared};");
        code.Close();
    }

    private static void EmitArray(CodeWriter code, ArrayType type)
    {
        var (name, element) = (type.Name, type.Element.Name);
        code.Line($"[InlineArray({type.Length})]");
        code.Open($"internal partial struct {name} : IEquatable<{name}>");
        code.Line($$"""
            /// <summary>How many elements there is room for.</summary>
            public const int Length = {{type.Length}};

            private {{element}} _first;

            public static {{name}} From(ReadOnlySpan<{{element}}> values)
            {
                {{name}} array = default;
                values.CopyTo(array);
                return array;
            }

            [MethodImpl(MethodImplOptions.AggressiveInlining)]
            public readonly bool Equals({{name}} other) =>
                MemoryMarshal.AsBytes<{{element}}>(this).SequenceEqual(MemoryMarshal.AsBytes<{{element}}>(other));
            public override readonly bool Equals(object? obj) => obj is {{name}} other && Equals(other);
            public static bool operator ==(in {{name}} a, in {{name}} b) => a.Equals(b);
            public static bool operator !=(in {{name}} a, in {{name}} b) => !a.Equals(b);

            """);
        EmitHash(code, type);
        if (type.Element.Primitive.IsChar)
            EmitText(code, name);
        code.Close();
    }

    private static void EmitHash(CodeWriter code, ArrayType type)
    {
        code.Line("[MethodImpl(MethodImplOptions.AggressiveInlining)]");
        code.Open("public override readonly int GetHashCode()");
        code.Line($"var bytes = MemoryMarshal.AsBytes<{type.Element.Name}>(this);");
        code.Line("var hash = SbeText.HashSeed;");
        for (var at = 0; at < type.Size;)
        {
            var (word, size) = Array.Find(Words, candidate => at + candidate.Size <= type.Size);
            code.Line($"hash = SbeText.Mix(hash, MemoryMarshal.Read<{word}>(bytes.Slice({at})));");
            at += size;
        }

        code.Line("return (int)hash;");
        code.Close();
    }

    private static void EmitText(CodeWriter code, string name) => code.Line($$"""
        public readonly bool IsEmpty => _first == 0;

        /// <summary>The characters before the first NUL.</summary>
        [UnscopedRef]
        public readonly ReadOnlySpan<byte> Text => SbeText.Trim(this);

        /// <summary>Throws if the text is too long, or not ASCII.</summary>
        public static {{name}} From(string text)
        {
            {{name}} array = default;
            SbeText.Encode(text, array);
            return array;
        }

        public override readonly string ToString() => SbeText.Decode(this);
        """);
}
