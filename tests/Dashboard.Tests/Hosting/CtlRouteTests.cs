using System.Net;
using System.Text.Json;

namespace Gavel.Dashboard.Tests;

public sealed class CtlRouteTests : IDisposable
{
    private readonly HostedVenue _venue = new();
    private readonly HttpClient _client;

    public CtlRouteTests()
    {
        _venue.StartDashboard();
        _client = _venue.Client(_venue.Token);
    }

    public void Dispose() => _venue.Dispose();

    [Fact]
    public void Commands_reach_the_engine_and_its_refusal_comes_back()
    {
        _venue.Edit("262144", "1024");
        _venue.StartEngine();

        Assert.StartsWith("XYZ    halted", Ctl("halt XYZ --for 1h", HttpStatusCode.OK).Output[^1]);
        Assert.Equal(
            ["engine 1: listed XYZ270115P00100000 as 000002"], Ctl("list XYZ XYZ270115P00100000", HttpStatusCode.OK).Output);
        Assert.Null(Ctl("settlement XYZ270115P00100000", HttpStatusCode.OK).Error);
        Assert.EndsWith("may not exceed 1000 ms", Ctl("grace XYZ 901ms", HttpStatusCode.BadGateway).Error);
    }

    [Fact]
    public void Bad_words_are_refused_with_the_cause_and_name_no_file()
    {
        var file = Path.Combine(_venue.Folder.Path, "words");
        File.WriteAllText(file, "status");

        Assert.Equal("the venue has no class \"ABC\"", Refusal("halt ABC"));
        Assert.Equal("halt takes either a class or --all", Refusal("halt"));
        Assert.StartsWith("\"soon\" is not a duration", Refusal("grace XYZ soon"));
        Assert.Equal("unknown command, option or argument \"--key\"", Refusal($"status --key {file}"));
        Assert.StartsWith("unknown command, option or argument \"@", Refusal($"@{file}"));

        string? Refusal(string words) => Ctl(words, HttpStatusCode.BadRequest).Error;
    }

    [Fact]
    public void A_body_must_be_a_small_list_of_words()
    {
        string[] bodies = ["", "{", "[]", "{}", """{"words": []}""", """{"words": [1]}""", """{"words": ["status"], "key": 1}"""];

        Assert.All(bodies, body => Assert.Equal(HttpStatusCode.BadRequest, _client.Ask("/api/ctl", body).Status));
        Assert.Equal(
            HttpStatusCode.RequestEntityTooLarge, _client.Ask("/api/ctl", new string(' ', WebServer.MaxBodyBytes + 1)).Status);
        Assert.Equal(HttpStatusCode.MethodNotAllowed, _client.Ask("/api/ctl").Status);
    }

    private CtlReply Ctl(string words, HttpStatusCode expected)
    {
        var answer = _client.Ask("/api/ctl", JsonSerializer.Serialize(new { words = words.Split(' ') }));
        Assert.True(answer.Status == expected, $"{answer.Status}: {answer.Body}");
        return JsonSerializer.Deserialize<CtlReply>(answer.Body, JsonSerializerOptions.Web)!;
    }
}
