using System.Text.Json.Nodes;

namespace Gavel.Venue.Tests;

/// <summary>A <c>venue.json</c> that has an object of every kind, for tests to edit.</summary>
internal static class FullVenue
{
    private static readonly string Text = """
        { "$schema": "./venue.schema.json", "version": 1, "tradingDate": "2027-01-04",
          "classes": [{ "class": "SPX", "allocation": "pro-rata", "periodMs": { "AIM": 500 }, "graceMs": 500,
                        "aim": {}, "complex": { "mayRest": "all", "mayAuction": ["C"] }, "flex": {} }],
          "engines": [
            { "id": 1, "classes": ["SPX"], "link": 30040, "auctionFeed": "239.1.1.1:30060", "threading": "pipelined",
              "cpus": [1, 2, 3], "depthFeed": { "to": 30070, "gapsTo": 30071, "recovery": 30072 } },
            { "id": 2, "classes": [], "auctionFeed": 30061, "replicas": [
              { "link": 30041, "raft": 30041 }, { "link": 30042, "raft": 30042 }, { "link": 30043, "raft": 30043 }] }],
          "gateways": [{ "id": 1, "link": 30000 }],
          "dashboard": { "listen": "0.0.0.0:30080", "tokenHash": HASH, "tls": { "certificate": "c.pem", "key": "k.pem" } },
          "firms": [{ "firm": "AAAA", "efids": ["AAA2"], "efidGroups": [{ "id": 1, "efids": ["AAA2"] }],
            "appointed": "all", "dpm": ["SPX"],
            "riskLimits": [{ "scope": "efid-group", "efidGroup": 1, "kind": "percentage", "limit": 5, "windowMs": 100 }] }],
          "ports": [
            { "id": 1, "gateway": 1, "firm": "AAAA", "listen": 30010, "sessionId": "A", "sessionSubId": "1",
              "passwordHash": HASH, "mtp": "N", "mtpLevel": "efid" },
            { "id": 2, "gateway": 1, "firm": "AAAA", "listen": 30011, "protocol": "fix", "role": "drop", "mtp": "O",
              "senderCompId": "A", "senderSubId": "1", "allow": ["10.1.2.0/24"] }],
          "schedule": { "regular": {}, "lateClose": { "classes": ["SPX"] }, "curb": { "classes": ["SPX"] },
            "global": { "classes": ["SPX"] }, "holidays": ["2027-11-25"], "earlyCloses": [{ "date": "2027-11-26" }],
            "settlement": { "days": [{ "date": "2027-03-17", "class": "SPX", "expiry": "2027-04-16" }] } } }
        """.Replace("HASH", $"\"{Passwords.Hash("secret")}\"");

    public static JsonObject Create() => JsonNode.Parse(Text)!.AsObject();

    /// <summary>The settings as they would be written again, or the refusal.</summary>
    public static string Outcome(JsonNode part)
    {
        try
        {
            return SettingsText.Of(SettingsReader.Read(JsonFields.Parse(part.Root.ToJsonString(), "venue.json")));
        }
        catch (BadInputException refusal)
        {
            return refusal.Message;
        }
    }

    /// <summary>The outcome if one key had another value, or none.</summary>
    public static string OutcomeWith(JsonObject part, string key, JsonNode? value)
    {
        var before = part[key];
        Set(value?.DeepClone());
        var outcome = Outcome(part);
        Set(before);
        return outcome;

        void Set(JsonNode? node)
        {
            part.Remove(key);
            if (node is not null)
                part[key] = node;
        }
    }

    public static List<JsonObject> ObjectsIn(JsonNode? node) => node switch
    {
        JsonObject part => [part, .. part.SelectMany(entry => ObjectsIn(entry.Value))],
        JsonArray list => [.. list.SelectMany(ObjectsIn)],
        _ => [],
    };
}
