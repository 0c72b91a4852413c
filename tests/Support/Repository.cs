namespace Gavel.Tests.Support;

/// <summary>Finds files of the checkout, and reference data kept beside it.</summary>
internal static class Repository
{
    private static readonly string Root = FindRoot();

    public static string PathOf(string relativePath) => Path.Combine(Root, relativePath);

    /// <summary>Other people's data is not in the repository. A test that needs it is skipped where it is absent.</summary>
    public static string OutsideData(string relativePath)
    {
        var path = Path.GetFullPath(Path.Combine(Root, "..", "shared", relativePath));
        Assert.SkipUnless(Path.Exists(path), $"The outside data {relativePath} is not here.");
        return path;
    }

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "Engine.sln")))
            folder = folder.Parent ?? throw new InvalidOperationException("The tests run from inside the checkout.");
        return folder.FullName;
    }
}
