namespace Gavel.Protocol.Generator;

/// <summary>A field of a block, or a member of a composite.</summary>
internal sealed class Field(string name, SbeType type, int offset, Presence presence)
{
    public string Name { get; } = name;
    public SbeType Type { get; } = type;
    public int Offset { get; } = offset;
    public Presence Presence { get; } = presence;
    public int SinceVersion { get; set; }
    public string? Description { get; set; }

    /// <summary>The value of a constant field, in C#.</summary>
    public string? Constant { get; set; }

    public int Size => Presence == Presence.Constant ? 0 : Type.Size;

    public static int EndOf(IEnumerable<Field> fields) =>
        fields.Where(field => field.Size > 0).Select(field => field.Offset + field.Size).LastOrDefault();
}

/// <summary>A message or a group's entry: fixed fields, then groups, then variable data.</summary>
internal sealed class Block(string name, string? description)
{
    public string Name { get; } = name;
    public string? Description { get; } = description;
    public int Length { get; set; }
    public List<Field> Fields { get; } = [];
    public List<Group> Groups { get; } = [];
    public List<Data> Data { get; } = [];
}

internal sealed class Group(Block entry, CompositeType dimension, int maxCount, int sinceVersion, int depth)
{
    public Block Entry { get; } = entry;
    public CompositeType Dimension { get; } = dimension;
    public int MaxCount { get; } = maxCount;
    public int SinceVersion { get; } = sinceVersion;
    public int Depth { get; } = depth;
}

internal sealed class Data(string name, string? description, int prefixLength, int maxLength, int sinceVersion)
{
    public string Name { get; } = name;
    public string? Description { get; } = description;
    public int PrefixLength { get; } = prefixLength;
    public int MaxLength { get; } = maxLength;
    public int SinceVersion { get; } = sinceVersion;
}

internal sealed class Message(int id, Block root)
{
    public int Id { get; } = id;
    public Block Root { get; } = root;
}

internal sealed class MessageSchema(string package, int id, int version, List<SbeType> types, List<Message> messages)
{
    public string Package { get; } = package;
    public int Id { get; } = id;
    public int Version { get; } = version;

    /// <summary>The types that become C# types of their own.</summary>
    public List<SbeType> Types { get; } = types;

    public List<Message> Messages { get; } = messages;
}
