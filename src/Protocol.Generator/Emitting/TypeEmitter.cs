using Microsoft.CodeAnalysis.CSharp;

namespace Gavel.Protocol.Generator;

/// <summary>Writes the C# for a schema's enums, sets, arrays and composites.</summary>
internal static class TypeEmitter
{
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
                ArrayEmitter.Emit(code, array);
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
}
