namespace Gavel.Protocol.Generator;

/// <summary>Writes the struct of a message, with those of its groups and data nested inside.</summary>
internal static class MessageEmitter
{
    public static void Emit(CodeWriter code, MessageSchema schema, Message message)
    {
        OpenBlock(code, message.Root, "ISbeMessage");
        var header = $"0x{schema.Version:X4}_{schema.Id:X4}_{message.Id:X4}_{message.Root.Length:X4}";
        code.Line($"static ulong ISbeMessage.Header => {header};");
        CloseBlock(code, message.Root);
    }

    private static void OpenBlock(CodeWriter code, Block block, string contract)
    {
        var blank = Layout.NullBytes(block.Fields, block.Length, leaf => leaf.IsOptional);
        var absent = Layout.NullBytes(block.Fields, block.Length, leaf => leaf.SinceVersion > 0);
        code.Summary(block.Description);
        StructEmitter.Open(code, block.Name, contract, block.Fields, block.Length);
        code.Line($"""

            static int ISbeBlock.BlockLength => {block.Length};
            static ReadOnlySpan<byte> ISbeBlock.Blank => {blank ?? "default"};
            static ReadOnlySpan<byte> ISbeBlock.Absent => {absent ?? "default"};
            static int ISbeBlock.LengthAt(int version) => {LengthAt(block.Fields)};
            static bool ISbeBlock.Check(ReadOnlySpan<byte> block, ref SbeChecker checker) =>
                {string.Join("\n    && ", Checks(block).DefaultIfEmpty("true"))};
            """);
    }

    private static void CloseBlock(CodeWriter code, Block block)
    {
        foreach (var group in block.Groups)
            EmitGroup(code, group);
        foreach (var data in block.Data)
            EmitData(code, data);
        code.Close();
    }

    private static void EmitGroup(CodeWriter code, Group group)
    {
        var (entry, dimension) = (group.Entry, group.Dimension);
        var countType = dimension.Member("NumInGroup")!.Type.Name;
        code.Line();
        OpenBlock(code, entry, "ISbeEntry");
        code.Line($$"""
            static int ISbeEntry.SinceVersion => {{group.SinceVersion}};
            static int ISbeEntry.Depth => {{group.Depth}};
            static bool ISbeEntry.IsFlat => {{(entry.Groups.Count + entry.Data.Count == 0 ? "true" : "false")}};
            static int ISbeEntry.MaxCount => {{group.MaxCount}};
            static int ISbeEntry.DimensionLength => {{dimension.Size}};

            static (int EntryLength, int Count) ISbeEntry.ReadDimension(ReadOnlySpan<byte> bytes)
            {
                var dimension = MemoryMarshal.Read<{{dimension.Name}}>(bytes);
                return (dimension.BlockLength, dimension.NumInGroup);
            }

            static void ISbeEntry.WriteDimension(Span<byte> bytes, int count) =>
                MemoryMarshal.AsRef<{{dimension.Name}}>(bytes) =
                    new() { BlockLength = {{entry.Length}}, NumInGroup = ({{countType}})count };
            """);
        CloseBlock(code, entry);
    }

    private static void EmitData(CodeWriter code, Data data)
    {
        code.Line();
        code.Summary(data.Description);
        code.Open($"internal readonly partial struct {data.Name} : ISbeData");
        code.Line($"""
            static int ISbeData.SinceVersion => {data.SinceVersion};
            static int ISbeData.PrefixLength => {data.PrefixLength};
            static int ISbeData.MaxLength => {data.MaxLength};
            """);
        code.Close();
    }

    private static string LengthAt(List<Field> fields)
    {
        var additions = fields.Select(field => field.SinceVersion).Where(since => since > 0).Distinct().OrderBy(since => since);
        return string.Concat(additions.Select(since => $"version < {since} ? {EndBefore(since)} : ")) + Field.EndOf(fields);

        int EndBefore(int version) => Field.EndOf(fields.Where(field => field.SinceVersion < version));
    }

    private static IEnumerable<string> Checks(Block block) =>
        Layout.Leaves(block.Fields).Where(leaf => leaf.Type is EnumType).Select(EnumCheck)
            .Concat(block.Groups.Select(group => $"checker.Group<{group.Entry.Name}>()"))
            .Concat(block.Data.Select(data => $"checker.Data<{data.Name}>()"));

    private static string EnumCheck(Leaf leaf)
    {
        var value = $"MemoryMarshal.Read<{leaf.Type.Name}>(block.Slice({leaf.Offset}))";
        var absent = leaf.SinceVersion > 0 ? $"checker.Version < {leaf.SinceVersion} || " : "";
        var isNull = leaf.IsOptional ? $" || {value} == ({leaf.Type.Name})({Layout.NullOf(leaf.Type)!.Code})" : "";
        return $"({absent}{value}.IsDeclared(){isNull})";
    }
}
