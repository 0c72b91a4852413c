using System.Text.Json;
using System.Text.Json.Nodes;
using Json.Schema;

namespace Gavel.Venue.Tests;

/// <summary>Holds the JSON Schema to the reader, which tells in its refusals what it would have taken.</summary>
public class SchemaTests
{
    private const string Nonsense = "~~~~~~~~";

    private readonly JsonObject _schema = JsonNode.Parse(SettingsSchema.Text())!.AsObject();
    private readonly JsonObject _venue = FullVenue.Create();

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void What_init_writes_is_valid_by_the_schema_that_it_names(bool replicated)
    {
        using var folder = new TempFolder();
        var written = VenueWriter.Write(folder.Path, [GeneratedChain.Create("SPX", 1, new(2027, 1, 4))], replicated: replicated);

        var options = new JsonDocumentOptions { CommentHandling = JsonCommentHandling.Skip, AllowTrailingCommas = true };
        var venue = JsonNode.Parse(File.ReadAllText(written.SettingsFile), documentOptions: options)!;

        Assert.True(JsonSchema.FromFile(folder.PathOf($"{venue["$schema"]}")).Evaluate(venue).IsValid);
    }

    [Fact]
    public void The_schema_is_sound_and_takes_a_venue_that_has_everything_but_no_unknown_key()
    {
        var schema = JsonSchema.FromText(SettingsSchema.Text());

        Assert.True(MetaSchemas.Draft7.Evaluate(_schema).IsValid);
        Assert.True(schema.Evaluate(_venue).IsValid);
        Assert.All(FullVenue.ObjectsIn(_venue), part =>
        {
            part[Nonsense] = 1;
            Assert.False(schema.Evaluate(_venue).IsValid);
            part.Remove(Nonsense);
        });
    }

    [Fact]
    public void Its_keys_are_exactly_those_that_the_reader_knows()
    {
        var described = FullVenue.ObjectsIn(_schema).Where(rule => rule.ContainsKey("additionalProperties"));
        var parts = Parts(_venue, _schema).ToLookup(pair => pair.Rule, pair => pair.Part);

        Assert.All(described, rule => Assert.Equal(
            parts[rule].SelectMany(KnownKeys).Distinct().Order(), rule["properties"]!.AsObject().Select(key => key.Key).Order()));
    }

    [Fact]
    public void Every_key_is_described_and_has_the_readers_range_choices_and_default() => Assert.All(Keys(), known =>
    {
        var (part, key, rule) = known;
        var refusal = FullVenue.OutcomeWith(part, key, Nonsense);

        Assert.NotNull(Resolved(rule)["description"]);
        if ($"{rule["type"]}" == "integer")
            Assert.Contains($"{key}: expected a whole number from {rule["minimum"]} to {rule["maximum"]},", refusal);
        if ($"{rule["type"]}" == "boolean")
            Assert.Contains($"{key}: expected true or false,", refusal);
        if (rule["enum"] is JsonArray names && names[0]!.GetValueKind() == JsonValueKind.String)
            Assert.Equal(names.Select(name => $"\"{name}\"").Order(), ChoicesIn(refusal).Order());
        if (rule["default"] is { } byDefault)
            Assert.Equal(FullVenue.OutcomeWith(part, key, null), FullVenue.OutcomeWith(part, key, byDefault));
    });

    [Fact]
    public void A_key_that_the_schema_requires_is_one_that_the_reader_misses() => Assert.All(Parts(_venue, _schema), pair =>
        Assert.All(pair.Rule["required"]?.AsArray() ?? [], key =>
            Assert.Contains($"{key}: missing", FullVenue.OutcomeWith(pair.Part, $"{key}", null))));

    private static string[] KnownKeys(JsonObject part) =>
        FullVenue.OutcomeWith(part, Nonsense, 1).Split("the keys here are ")[1].Split(", ");

    private static string[] ChoicesIn(string refusal) => refusal.Split("expected ")[1].Split(", found")[0].Split(" or ");

    private List<(JsonObject Part, string Key, JsonNode Rule)> Keys() =>
    [
        .. Parts(_venue, _schema).SelectMany(pair => KnownKeys(pair.Part).Select(key =>
            (pair.Part, key, pair.Rule["properties"]![key]!))),
    ];

    private List<(JsonObject Part, JsonObject Rule)> Parts(JsonNode? node, JsonNode? rule) => node switch
    {
        JsonObject part =>
            [(part, Resolved(rule!)), .. part.SelectMany(entry => Parts(entry.Value, Resolved(rule!)["properties"]![entry.Key]))],
        JsonArray list => [.. list.SelectMany(item => Parts(item, Resolved(rule!)["items"]))],
        _ => [],
    };

    private JsonObject Resolved(JsonNode rule) =>
        (rule["$ref"] is { } path ? _schema["definitions"]![$"{path}".Split('/')[^1]]! : rule).AsObject();
}
