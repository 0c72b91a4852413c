using System.Xml;
using System.Xml.Linq;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Text;

namespace Gavel.Protocol.Generator;

/// <summary>Generates codecs from each XML file among a project's <c>AdditionalFiles</c>, which must be an SBE schema.</summary>
[Generator(LanguageNames.CSharp)]
public sealed class SbeGenerator : IIncrementalGenerator
{
#pragma warning disable RS2008 // Release tracking is for analyzers that are published.
    private static readonly DiagnosticDescriptor Invalid =
        new("SBE001", "The SBE schema is invalid", "{0}", "Sbe", DiagnosticSeverity.Error, isEnabledByDefault: true);

    private static readonly DiagnosticDescriptor Unsupported =
        new("SBE002", "An SBE feature is unsupported", "{0}", "Sbe", DiagnosticSeverity.Error, isEnabledByDefault: true);
#pragma warning restore RS2008

    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        var schemas = context.AdditionalTextsProvider
            .Where(file => file.Path.EndsWith(".xml", StringComparison.OrdinalIgnoreCase))
            .Select((file, cancellation) => (file.Path, Xml: file.GetText(cancellation)?.ToString() ?? ""));
        context.RegisterSourceOutput(schemas, (output, schema) => Generate(output, schema.Path, schema.Xml));
    }

    private static void Generate(SourceProductionContext output, string path, string xml)
    {
        try
        {
            var schema = SchemaParser.Parse(XElement.Parse(xml, LoadOptions.SetLineInfo));
            output.AddSource($"{schema.Package}.g.cs", SchemaEmitter.Emit(schema));
        }
        catch (XmlException error)
        {
            output.ReportDiagnostic(Diagnostic.Create(Invalid, At(path, error.LineNumber, error.LinePosition), error.Message));
        }
        catch (SchemaException error)
        {
            var descriptor = error.IsUnsupported ? Unsupported : Invalid;
            output.ReportDiagnostic(Diagnostic.Create(descriptor, At(path, error.Line, error.Column), error.Message));
        }
    }

    // XML counts lines and columns from 1, the compiler from 0.
    private static Location At(string path, int line, int column)
    {
        var position = new LinePosition(Math.Max(0, line - 1), Math.Max(0, column - 1));
        return Location.Create(path, default, new LinePositionSpan(position, position));
    }
}
