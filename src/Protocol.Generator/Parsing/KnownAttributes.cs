using System.Xml.Linq;

namespace Gavel.Protocol.Generator;

/// <summary>Refuses attributes that SBE does not define: a misspelt one would otherwise change the layout unnoticed.</summary>
internal static class KnownAttributes
{
    private static readonly string[] Common = ["name", "description", "semanticType", "sinceVersion", "deprecated"];

    private static readonly Dictionary<string, string[]> ByElement = new()
    {
        ["messageSchema"] = ["package", "id", "version", "semanticVersion", "byteOrder", "headerType"],
        ["types"] = [],
        ["type"] =
        [
            "primitiveType", "length", "presence", "nullValue", "minValue", "maxValue", "valueRef", "offset",
            "characterEncoding",
        ],
        ["enum"] = ["encodingType", "nullValue", "offset"],
        ["validValue"] = [],
        ["set"] = ["encodingType", "offset"],
        ["choice"] = [],
        ["composite"] = ["offset"],
        ["ref"] = ["type", "offset"],
        ["message"] = ["id", "blockLength"],
        ["field"] = ["id", "type", "offset", "presence", "valueRef", "epoch", "timeUnit"],
        ["group"] = ["id", "blockLength", "dimensionType"],
        ["data"] = ["id", "type", "presence"],
    };

    public static void Check(XElement root)
    {
        foreach (var element in root.DescendantsAndSelf())
        {
            if (!ByElement.TryGetValue(element.Kind(), out var own))
                throw element.Error("SBE has no such element");

            var unknown = element.Attributes()
                .Where(attribute => !attribute.IsNamespaceDeclaration && attribute.Name.Namespace == XNamespace.None)
                .Select(attribute => attribute.Name.LocalName)
                .Except(Common.Concat(own));
            if (unknown.FirstOrDefault() is { } name)
                throw element.Error($"unknown attribute '{name}'");
        }
    }
}
