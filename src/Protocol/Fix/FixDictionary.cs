using System.Xml.Linq;

namespace Gavel.Protocol.Fix;

/// <summary>The data dictionaries, in QuickFIX's format. That of 4.4 is made from that of 4.2, so the two never drift.</summary>
internal static class FixDictionary
{
    public const string Fix42 = "FIX.4.2";
    public const string Fix44 = "FIX.4.4";

    public static IReadOnlyList<string> BeginStrings { get; } = [Fix42, Fix44];

    public static string FileNameOf(string beginString) => beginString.Replace(".", "", StringComparison.Ordinal) + ".xml";

    public static string XmlOf(string beginString)
    {
        using var resource = typeof(FixDictionary).Assembly.GetManifestResourceStream("FIX42.xml")!;
        var document = XDocument.Load(resource);
        if (beginString == Fix44)
            ChangeTo44(document.Root!);
        return $"{document.Declaration}\n{document}\n";
    }

    /// <summary>A bust is an ExecutionReport there, ExecTransType is gone, and a leg begins with its symbol.</summary>
    private static void ChangeTo44(XElement dictionary)
    {
        dictionary.SetAttributeValue("minor", 4);
        Named("TradeCancelCorrect").Concat(Named(nameof(Tag.ExecTransType))).Remove();
        dictionary.Descendants("value").Where(value => value.Attribute("enum")!.Value == FixMessageType.TradeCancel).Remove();

        var legSymbol = Named(nameof(Tag.LegSymbol)).First();
        var leg = legSymbol.Parent!;
        legSymbol.Remove();
        leg.AddFirst(legSymbol);

        IEnumerable<XElement> Named(string name) => dictionary.Descendants().Where(node => node.Attribute("name")?.Value == name);
    }
}
