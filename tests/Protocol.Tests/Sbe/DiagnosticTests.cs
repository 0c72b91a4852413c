using System.Globalization;
using Gavel.Protocol.Generator;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Text;

namespace Gavel.Protocol.Tests.Sbe;

/// <summary>Each case changes one thing in a good schema, and gives the line and the words of the error.</summary>
public class DiagnosticTests
{
    private const string Good = """
        <sbe:messageSchema xmlns:sbe="http://fixprotocol.io/2016/sbe" package="p" id="1" version="1">
          <types>
            <composite name="messageHeader">
              <type name="blockLength" primitiveType="uint16"/><type name="templateId" primitiveType="uint16"/>
              <type name="schemaId" primitiveType="uint16"/><type name="version" primitiveType="uint16"/>
            </composite>
            <composite name="groupSizeEncoding">
              <type name="blockLength" primitiveType="uint16"/><type name="numInGroup" primitiveType="uint8"/>
            </composite>
            <enum name="e" encodingType="uint8"><validValue name="x">1</validValue><validValue name="y">2</validValue></enum>
            <set name="s" encodingType="uint8"><choice name="top">7</choice></set>
            <composite name="c"><ref name="inner" type="s"/></composite>
          </types>
          <sbe:message name="m" id="1" description="Bid &lt; ask.">
            <field name="a" id="1" type="int32"/>
            <field name="b" id="2" type="e"/>
            <group name="g" id="3"/>
          </sbe:message>
          <sbe:message name="n" id="2"/>
        </sbe:messageSchema>
        """;

    [Fact]
    public void A_good_schema_gives_code_with_its_descriptions_as_doc_comments()
    {
        var result = Generate(Good);
        Assert.Empty(result.Diagnostics);
        Assert.Contains("/// <summary>Bid &lt; ask.</summary>", Assert.Single(result.GeneratedTrees).ToString());
    }

    [Theory]
    [InlineData("</types>", "</type>", 13, "does not match the end tag")]
    [InlineData("package='p'", "", 1, "the attribute 'package' is missing")]
    [InlineData("type='int32'", "type='int33'", 15, "field 'a': there is no type 'int33'")]
    [InlineData("type='int32'", "type='int32' sinceversion='1'", 15, "unknown attribute 'sinceversion'")]
    [InlineData("type='int32'", "type='int32' sinceVersion='2'", 15, "later than the schema's version")]
    [InlineData("type='int32'", "type='int32' sinceVersion='1'", 16, "a new version may only append")]
    [InlineData("type='int32'", "type='int32' presence='maybe'", 15, "presence must be required, optional or constant")]
    [InlineData("type='e'", "type='e' offset='3'", 16, "offset 3 overlaps the field before, which ends at 4")]
    [InlineData("type='e'", "type='e' presence='constant' valueRef='e.z'", 16, "'e.z' is not a value of an enum")]
    [InlineData("name='m'", "name='m' blockLength='4'", 14, "blockLength is 4, but the fields take 5")]
    [InlineData("name='b'", "name='A'", 16, "the name A is already taken")]
    [InlineData("name='b'", "name='b-2'", 16, "'b-2' is not a valid name")]
    [InlineData("name='b' id='2'", "name='b' id='1'", 16, "another field has the same id")]
    [InlineData("name='n' id='2'", "name='n' id='1'", 19, "M has the same id")]
    [InlineData("name='n' id='2'", "name='n' id='70000'", 19, "id must be a number from 0 to 65534")]
    [InlineData("id='3'/>", "id='3'/><field name='z' id='4' type='e'/>", 17, "expected fields, then groups, then data")]
    [InlineData("id='3'/>", "id='3' dimensionType='c'/>", 17, "must be a composite with an unsigned blockLength")]
    [InlineData("<group name='g'", "<data type='c' name='g'", 17, "'c' must be a composite of a length")]
    [InlineData(">2<", ">1<", 10, "X has the same value")]
    [InlineData(">2<", ">256<", 10, "'256' is not a value of uint8")]
    [InlineData(">2<", ">255<", 10, "255 is the enum's null value")]
    [InlineData(">7<", ">8<", 11, "a bit must be from 0 to 7")]
    [InlineData("type='s'", "type='c'", 12, "the type 'c' contains itself")]
    public void A_mistake_is_an_error_at_its_line(string good, string bad, int line, string message) =>
        AssertError("SBE001", good, bad, line, message);

    [Theory]
    [InlineData("package='p'", "package='p' byteOrder='bigEndian'", 1, "byteOrder bigEndian is not supported")]
    [InlineData("'version' primitiveType='uint16'", "'version' primitiveType='uint8'", 3, "a header other than")]
    [InlineData("primitiveType='uint8'", "primitiveType='uint32'", 17, "a dimension other than")]
    [InlineData("type='s'", "type='s' sinceVersion='1'", 12, "a member added to a composite")]
    [InlineData("<types>", "<xi:include xmlns:xi='http://www.w3.org/2001/XInclude' href='t.xml'/><types>", 2, "XInclude")]
    public void What_the_generator_lacks_is_named(string good, string bad, int line, string message) =>
        AssertError("SBE002", good, bad, line, message);

    [Fact]
    public void Groups_nest_four_deep_and_no_deeper()
    {
        static string Nest(int depth) => depth == 0 ? "" : $"<group name='g{depth}' id='3'>{Nest(depth - 1)}</group>";

        Assert.Empty(Generate(Change("<group name='g' id='3'/>", Nest(4))).Diagnostics);
        AssertError("SBE002", "<group name='g' id='3'/>", Nest(5), 17, "more than 4 deep");
    }

    private static void AssertError(string id, string good, string bad, int line, string message)
    {
        var result = Generate(Change(good, bad));
        var error = Assert.Single(result.Diagnostics);
        var place = error.Location.GetLineSpan();
        Assert.Contains(message, error.GetMessage(CultureInfo.InvariantCulture));
        Assert.Equal((id, DiagnosticSeverity.Error), (error.Id, error.Severity));
        Assert.Equal(("schema.xml", line), (place.Path, place.StartLinePosition.Line + 1));
        Assert.Empty(result.GeneratedTrees);
    }

    private static string Change(string good, string bad) => Good.Replace(good.Replace('\'', '"'), bad);

    private static GeneratorDriverRunResult Generate(string xml) => CSharpGeneratorDriver.Create(new SbeGenerator())
        .AddAdditionalTexts([new SchemaFile(xml)])
        .RunGenerators(CSharpCompilation.Create("codecs"))
        .GetRunResult();

    private sealed class SchemaFile(string xml) : AdditionalText
    {
        public override string Path => "schema.xml";

        public override SourceText GetText(CancellationToken cancellationToken = default) => SourceText.From(xml);
    }
}
