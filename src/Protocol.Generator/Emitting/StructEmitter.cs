namespace Gavel.Protocol.Generator;

/// <summary>Writes what composites and blocks have in common: a struct whose fields lie as they do on the wire.</summary>
internal static class StructEmitter
{
    /// <summary>Leaves the struct open for more members.</summary>
    public static void Open(CodeWriter code, string name, string? contract, List<Field> fields, int length)
    {
        code.Line($"[StructLayout(LayoutKind.Explicit, Pack = 1, Size = {Math.Max(1, length)})]");
        code.Open($"internal partial struct {name}{(contract is null ? "" : " : " + contract)}");
        foreach (var field in fields)
            EmitField(code, field);

        if (Layout.NullBytes(fields, length, leaf => leaf.IsOptional) is { } blank)
        {
            code.Line();
            code.Summary("Starts with the optional fields null.");
            code.Line($"public {name}() => this = MemoryMarshal.Read<{name}>({blank});");
        }
    }

    private static void EmitField(CodeWriter code, Field field)
    {
        code.Summary(field.Description ?? (field.Type is ScalarType ? field.Type.Description : null));
        if (field.Constant is not null)
            code.Line($"public const {(field.Type is ArrayType ? "string" : field.Type.Name)} {field.Name} = {field.Constant};");
        else if (field.Size == 0)
            code.Line($"public readonly {field.Type.Name} {field.Name} => default;");
        else
            code.Line($"[FieldOffset({field.Offset})] public {field.Type.Name} {field.Name};");

        var mayBeNull = field.Size > 0 && (field.Presence == Presence.Optional || field.SinceVersion > 0);
        if (mayBeNull && field.Type is ScalarType or EnumType)
        {
            var (name, type) = (field.Name, field.Type.Name);
            code.Line($"public const {type} {name}Null = ({type})({Layout.NullOf(field.Type)!.Code});");

            // Equals, unlike ==, finds that NaN is NaN.
            var hasValue = field.Type is ScalarType ? $"!{name}.Equals({name}Null)" : $"{name} != {name}Null";
            code.Line($"public readonly bool Has{name} => {hasValue};");
        }
    }
}
