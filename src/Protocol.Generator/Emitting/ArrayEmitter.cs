namespace Gavel.Protocol.Generator;

/// <summary>Writes a fixed array as an inline array that is compared and hashed a machine word at a time.</summary>
internal static class ArrayEmitter
{
    private static readonly (string Keyword, int Size)[] WordTypes = [("ulong", 8), ("uint", 4), ("ushort", 2), ("byte", 1)];

    public static void Emit(CodeWriter code, ArrayType type)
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

            """);
        EmitEquality(code, type);
        if (type.Element.Primitive.IsChar)
            EmitText(code, name);
        code.Close();
    }

    // A vector comparison would be shorter, but its loads overlap, and so stall on an array that has just been copied.
    private static void EmitEquality(CodeWriter code, ArrayType type)
    {
        var name = type.Name;
        var differences = Words(type).Select(word => $"((ulong)a.{word} ^ b.{word})");
        var hash = Words(type).Aggregate("SbeText.HashSeed", (before, word) => $"SbeText.Mix({before}, {word})");
        code.Line($"""
            [MethodImpl(MethodImplOptions.AggressiveInlining)]
            public static bool operator ==(in {name} a, in {name} b) => ({string.Join(" | ", differences)}) == 0;
            public static bool operator !=(in {name} a, in {name} b) => !(a == b);
            public readonly bool Equals({name} other) => this == other;
            public override readonly bool Equals(object? obj) => obj is {name} other && this == other;

            [MethodImpl(MethodImplOptions.AggressiveInlining)]
            public override readonly int GetHashCode() => (int){hash};

            [MethodImpl(MethodImplOptions.AggressiveInlining)]
            private readonly TWord Word<TWord>(int offset) =>
                Unsafe.ReadUnaligned<TWord>(in Unsafe.Add(ref Unsafe.As<{name}, byte>(ref Unsafe.AsRef(in this)), offset));

            """);
    }

    /// <summary>Calls that between them read each byte once.</summary>
    private static IEnumerable<string> Words(ArrayType type)
    {
        for (var at = 0; at < type.Size;)
        {
            var (keyword, size) = Array.Find(WordTypes, word => at + word.Size <= type.Size);
            yield return $"Word<{keyword}>({at})";
            at += size;
        }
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
