using System.Xml.Linq;

namespace Gavel.Protocol.Generator;

/// <summary>Turns a schema's XML into messages with their layouts worked out, or throws <see cref="SchemaException"/>.</summary>
internal sealed class SchemaParser
{
    // The reader keeps the entry length of each open group in a quarter of one word.
    private const int MaxGroupDepth = 4;

    private static readonly string[] HeaderMembers = ["BlockLength", "TemplateId", "SchemaId", "Version"];

    private readonly TypeTable _types;
    private readonly int _version;

    private SchemaParser(TypeTable types, int version) => (_types, _version) = (types, version);

    public static MessageSchema Parse(XElement root)
    {
        if (root.Kind() != "messageSchema")
            throw root.Error("expected messageSchema");
        if (root.Optional("byteOrder") is { } byteOrder and not "littleEndian")
            throw root.Unsupported($"byteOrder {byteOrder}");
        if (root.Elements().FirstOrDefault(child => child.Kind() is not ("types" or "message")) is { } other)
            throw other.Kind() == "include" ? other.Unsupported("XInclude") : other.Error("expected types or message");
        KnownAttributes.Check(root);

        var package = string.Join(".", root.Required("package").Split('.').Select(root.PascalCase));
        HashSet<string> names = ["Schema", "Template"];
        var types = new TypeTable(root.Elements().Where(child => child.Kind() == "types").Elements(), package, names);
        var parser = new SchemaParser(types, root.Number("version", 0));
        parser.CheckHeader(root);

        List<Message> messages = [];
        foreach (var element in root.Elements().Where(child => child.Kind() == "message"))
        {
            var id = element.Number("id");
            if (messages.Find(message => message.Id == id) is { } twin)
                throw element.Error($"{twin.Root.Name} has the same id");
            messages.Add(new Message(id, parser.ParseBlock(element, element.Claim(names, element.CodeName()), depth: 0)));
        }

        return new MessageSchema(package, root.Number("id"), parser._version, types.Declared, messages);
    }

    private void CheckHeader(XElement root)
    {
        var name = root.Optional("headerType") ?? "messageHeader";
        if (_types.Find(name, root) is not CompositeType header)
            throw root.Error($"the header '{name}' must be a composite");

        var isStandard = header.Size == 8
            && header.Members.Select(member => member.Name).SequenceEqual(HeaderMembers)
            && header.Members.All(member => member is { Size: 2, Type: ScalarType { Primitive.IsUnsigned: true } });
        if (!isStandard)
            throw _types.DeclarationOf(name).Unsupported("a header other than uint16 blockLength, templateId, schemaId, version");
    }

    private Block ParseBlock(XElement element, string name, int depth)
    {
        var block = new Block(name, element.Description());
        HashSet<string> scope = [name];
        HashSet<int> ids = [];
        foreach (var child in element.Elements())
        {
            if (child.Kind() == "field" && block.Groups.Count + block.Data.Count == 0)
                block.Fields.Add(ParseField(child, block.Fields, scope));
            else if (child.Kind() == "group" && block.Data.Count == 0)
                block.Groups.Add(ParseGroup(child, block.Groups, scope, depth));
            else if (child.Kind() == "data")
                block.Data.Add(ParseData(child, block.Data, scope));
            else
                throw child.Error("expected fields, then groups, then data");

            if (!ids.Add(child.Number("id")))
                throw child.Error("another field has the same id");
        }

        var end = Field.EndOf(block.Fields);
        block.Length = element.Number("blockLength", end);
        return block.Length >= end ? block : throw element.Error($"blockLength is {block.Length}, but the fields take {end}");
    }

    private Field ParseField(XElement element, List<Field> before, HashSet<string> scope)
    {
        var type = _types.Find(element.Required("type"), element);
        if (type is ArrayType { Length: 0 })
            throw element.Error("only a data element may have a type of variable length");

        var field = _types.Place(element, type, before, scope);
        var previous = field.Size == 0 ? null : before.FindLast(other => other.Size > 0);
        field.SinceVersion = SinceVersion(element, previous?.SinceVersion);
        return field;
    }

    private Group ParseGroup(XElement element, List<Group> before, HashSet<string> scope, int depth)
    {
        if (depth == MaxGroupDepth)
            throw element.Unsupported($"nesting groups more than {MaxGroupDepth} deep");

        var name = element.Optional("dimensionType") ?? "groupSizeEncoding";
        if (_types.Find(name, element) is not CompositeType { IsVariable: false } dimension
            || Counter(dimension, "BlockLength") is not { } length
            || Counter(dimension, "NumInGroup") is not { } count)
        {
            throw element.Error($"'{name}' must be a composite with an unsigned blockLength and numInGroup");
        }

        if (length.Size > 2 || count.Size > 2 || dimension.Members.Count > 2)
            throw element.Unsupported("a dimension other than a blockLength and a numInGroup of uint8 or uint16");

        var entry = ParseBlock(element, element.Claim(scope, element.CodeName() + "Entry"), depth + 1);
        if (entry.Length > Limit(length))
            throw element.Error($"an entry of {entry.Length} bytes is too long for '{name}'");
        return new Group(entry, dimension, Limit(count), SinceVersion(element, before.LastOrDefault()?.SinceVersion), depth);
    }

    private Data ParseData(XElement element, List<Data> before, HashSet<string> scope)
    {
        var name = element.Required("type");
        if (_types.Find(name, element) is not CompositeType { IsVariable: true, Members.Count: 2 } encoding
            || Counter(encoding, "Length") is not { Size: <= 4 } length
            || encoding.Size != length.Size
            || encoding.Members[1] is not { Name: "VarData", Type: ArrayType { Element.Size: 1 } })
        {
            throw element.Error($"'{name}' must be a composite of a length (uint8 to uint32), then varData of length 0");
        }

        var sinceVersion = SinceVersion(element, before.LastOrDefault()?.SinceVersion);
        var marker = element.Claim(scope, element.CodeName() + "Data");
        return new Data(marker, element.Description(), length.Size, Limit(length), sinceVersion);
    }

    private int SinceVersion(XElement element, int? previous)
    {
        var since = element.Number("sinceVersion", 0);
        if (since > _version)
            throw element.Error($"sinceVersion {since} is later than the schema's version, {_version}");
        if (since < previous)
            throw element.Error($"it follows a {element.Kind()} of version {previous}; a new version may only append");
        return since;
    }

    private static ScalarType? Counter(CompositeType composite, string member) =>
        composite.Member(member) is { Size: > 0, Type: ScalarType { Primitive.IsUnsigned: true } counter } ? counter : null;

    private static int Limit(ScalarType counter) => (int)Math.Min(counter.MaxValue ?? counter.Primitive.Max - 1, int.MaxValue);
}
