using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using System.Text.RegularExpressions;

namespace Gavel.EndToEnd.Tests;

/// <summary>These read the compiled assemblies, so they see what the code uses, whatever its project could reach.</summary>
public sealed partial class ArchitectureTests
{
    private static readonly Dictionary<string, string> MayUse = new()
    {
        ["Protocol"] = "",
        ["Transport"] = "",
        ["Matching"] = "Protocol",
        ["Client"] = "Protocol",
        ["Venue"] = "Protocol Transport",
        ["OrderHandler"] = "Protocol Transport Venue",
        ["Gateway"] = "Protocol Transport Venue OrderHandler",
        ["Engine"] = "Protocol Transport Venue Matching",
        ["Simulation"] = "Protocol Transport Venue Matching Client",
        ["Operations"] = "Protocol Transport Venue Matching Engine",
        ["Audit"] = "Protocol Transport Venue Matching Engine Simulation",
        ["Faults"] = "Protocol Transport Venue Matching Engine Client OrderHandler Gateway",
        ["Dashboard"] = "Protocol Transport Venue Matching Engine Gateway Operations Audit",
    };

    public static TheoryData<string> Projects => [.. MayUse.Keys];

    [GeneratedRegex(@"^System\.(IO\.(?!InvalidDataException)|Net\.|Threading\.|Timers\.|Console|TimeProvider|TimeZoneInfo"
        + @"|DateTime(Offset)?\.get_(Now|UtcNow|Today)|Diagnostics\.(Stopwatch|Process)"
        + @"|Environment\.(?!get_CurrentManagedThreadId))")]
    private static partial Regex OutsideWorld { get; }

    [Fact]
    public void Every_library_has_its_place() => Assert.Equal(
        MayUse.Keys.Append("Cli").Append("Protocol.Generator").Order(),
        Directory.GetFiles(Repository.PathOf("src"), "*.csproj", SearchOption.AllDirectories)
            .Select(Path.GetFileNameWithoutExtension).Order());

    [Theory]
    [MemberData(nameof(Projects))]
    public void Dependencies_point_one_way(string project)
    {
        var used = Load(project).GetReferencedAssemblies().Select(assembly => assembly.Name!)
            .Where(name => name.StartsWith("Gavel.", StringComparison.OrdinalIgnoreCase)).Select(name => name["Gavel.".Length..]);

        Assert.Empty(used.Except(MayUse[project].Split(' ')));
    }

    [Fact]
    public void Only_the_client_library_has_public_types() =>
        Assert.Equal(["Client"], MayUse.Keys.Where(project => Load(project).GetExportedTypes().Length > 0));

    // An iterator that the compiler writes asks for the thread's id, only to decide whether it may reuse itself.
    [Fact]
    public void The_matcher_touches_no_clock_thread_or_file()
    {
        Assert.DoesNotContain(MembersUsedBy("Matching"), OutsideWorld.IsMatch);
        Assert.Contains(MembersUsedBy("Engine"), OutsideWorld.IsMatch);
    }

    private static Assembly Load(string project) => Assembly.Load($"Gavel.{project}");

    private static List<string> MembersUsedBy(string project)
    {
        using var file = new PEReader(File.OpenRead(Load(project).Location));
        var metadata = file.GetMetadataReader();
        return
        [
            .. from member in metadata.MemberReferences.Select(metadata.GetMemberReference)
               where member.Parent.Kind == HandleKind.TypeReference
               let type = metadata.GetTypeReference((TypeReferenceHandle)member.Parent)
               select $"{metadata.GetString(type.Namespace)}.{metadata.GetString(type.Name)}.{metadata.GetString(member.Name)}",
        ];
    }
}
