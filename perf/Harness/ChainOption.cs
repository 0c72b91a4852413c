using System.CommandLine;
using Gavel.Venue;

namespace Gavel.Perf;

internal static class ChainOption
{
    public static Option<string> Create() =>
        new("--chain") { Description = "An option chain; without it, one is generated.", HelpName = "FILE" };

    public static Chain Read(string? path) =>
        path is null ? GeneratedChain.Create("XYZ", seed: 1, new(2027, 1, 4)) : ChainFile.Read(path);
}
