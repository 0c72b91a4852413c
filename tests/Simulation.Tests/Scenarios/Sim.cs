using System.Text;
using System.Text.Json;

namespace Gavel.Simulation.Tests.Scenarios;

internal static class Sim
{
    /// <summary>Two lines: the class XYZ with its defaults, and its series A.</summary>
    public const string Listing = """
        {"op":"class","class":"XYZ"}
        {"op":"series","series":"A","class":"XYZ","osi":"XYZ270115C00100000"}

        """;

    /// <summary>
    /// <see cref="Listing"/> goes on with the call B, the spread AB and its reverse BA, and the FLEX series F.
    /// A is quoted 3.00 to 3.10 and B 1.80 to 2.00, so AB's SBBO is 1.00 to 1.30.
    /// </summary>
    public const string Spread = """
        {"op":"series","series":"B","class":"XYZ","osi":"XYZ270115C00105000"}
        {"op":"series","series":"F","class":"XYZ","osi":"XYZ270301C00101230","flex":true}
        {"op":"complex","series":"AB","legs":[{"series":"A","ratio":1},{"series":"B","ratio":-1}]}
        {"op":"complex","series":"BA","legs":[{"series":"B","ratio":1},{"series":"A","ratio":-1}]}
        {"op":"quote","firm":"MM","series":"A","bid":3.00,"bidQty":50,"ask":3.10,"askQty":50}
        {"op":"quote","firm":"MM","series":"B","bid":1.80,"bidQty":50,"ask":2.00,"askQty":50}

        """;

    public static string Run(string scenario)
    {
        using var output = new MemoryStream();
        new Scenario(Encoding.UTF8.GetBytes(scenario), "test").Run(output);
        return Encoding.UTF8.GetString(output.ToArray());
    }

    /// <summary>Each event as its values alone, with a shortened time: <c>10:00:00.1 trade A 10 1.05 a1 r1</c>.</summary>
    public static string[] Events(string scenario) =>
        [.. Run(scenario).Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(Values)];

    /// <summary>The events of <see cref="Listing"/> and these lines, without their times.</summary>
    public static string[] Untimed(string lines) => [.. Events(Listing + lines).Select(line => line.Split(' ', 2)[1])];

    /// <summary>The events of <see cref="Spread"/> and these lines, without their times or any <c>accepted</c>.</summary>
    public static string[] InSpread(string lines) =>
        [.. Untimed(Spread + lines).Where(line => !line.StartsWith("accepted", StringComparison.Ordinal))];

    public static string Example(string name) => File.ReadAllText(Repository.PathOf($"examples/rules/{name}.jsonl"));

    private static string Values(string line)
    {
        var values = JsonElement.Parse(line).EnumerateObject().Select(field => field.Value).ToList();
        var time = values[0].ToString().TrimEnd('0').TrimEnd('.');
        return $"{time} {string.Join(' ', values.Skip(1).Select(Value))}";
    }

    // A leg reads A:10@3.05.
    private static string Value(JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.Array => string.Join('+', value.EnumerateArray().Select(Value)),
        JsonValueKind.Object => $"{value.GetProperty("series")}:{value.GetProperty("qty")}@{value.GetProperty("px")}",
        _ => $"{value}",
    };
}
