using System.Text.Json.Nodes;

namespace Gavel.Venue.Tests;

public class MistypingTests
{
    private readonly JsonObject _venue = FullVenue.Create();

    [Fact]
    public void Whichever_key_has_two_letters_swapped_the_error_names_both_spellings() =>
        Assert.All(FullVenue.ObjectsIn(_venue), part => Assert.All(part.Select(entry => entry.Key).ToList(), key =>
        {
            var typed = $"{key[1]}{key[0]}{key[2..]}";
            Rename(part, key, typed);
            var refusal = FullVenue.Outcome(part);
            Rename(part, typed, key);

            Assert.StartsWith("venue.json, line 1: ", refusal);
            Assert.Contains(typed, refusal);
            Assert.True(refusal.Contains($"\"{key}\"?") || refusal.Contains($"{key}: missing; is"), refusal);
        }));

    [Theory]
    [InlineData("classes", "allocation", "\"prorata\"", "pro-rata")]
    [InlineData("engines", "classes", "[\"SXP\"]", "SPX")]
    [InlineData("firms", "appointed", "\"al\"", "all")]
    [InlineData("firms", "dpm", "[\"SPXW\"]", "SPX")]
    [InlineData("ports", "role", "\"quotes\"", "quote")]
    public void A_mistyped_value_is_met_with_the_right_one(string list, string key, string typed, string meant) =>
        Assert.EndsWith(
            $"; did you mean \"{meant}\"?", FullVenue.OutcomeWith(_venue[list]![0]!.AsObject(), key, JsonNode.Parse(typed)));

    [Fact]
    public void Keys_choices_classes_and_EFIDs_may_be_in_any_case()
    {
        var asWritten = FullVenue.Outcome(_venue);
        var text = _venue.ToJsonString().Replace("SPX", "spx").Replace("pro-rata", "Pro-Rata").Replace("\"all\"", "\"ALL\"");
        var retyped = JsonNode.Parse(text.Replace("AAA2", "aaa2"))!;
        retyped["ports"]![0]!["firm"] = " aaaa ";
        foreach (var part in FullVenue.ObjectsIn(retyped))
            part.Select(entry => entry.Key).ToList().ForEach(key => Rename(part, key, key.ToUpperInvariant()));

        Assert.StartsWith("// A Gavel venue", asWritten);
        Assert.Equal(asWritten, FullVenue.Outcome(retyped));
    }

    private static void Rename(JsonObject part, string from, string to)
    {
        var value = part[from];
        part.Remove(from);
        part[to] = value;
    }
}
