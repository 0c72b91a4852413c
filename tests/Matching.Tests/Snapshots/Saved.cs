namespace Gavel.Matching.Tests.Snapshots;

internal static class Saved
{
    private static readonly ThreadLocal<Archive> Scratch = new(() => new Archive());

    public static byte[] By(Action<Archive> persist)
    {
        var (archive, bytes) = (Scratch.Value!, new MemoryStream());
        archive.Clear();
        persist(archive);
        foreach (var chunk in archive.Saved)
            bytes.Write(chunk.Span);
        return bytes.ToArray();
    }

    public static void Load(byte[] bytes, Action<Archive> persist) =>
        persist(new Archive(new MemoryStream(bytes), Archive.CurrentVersion));

    public static Matcher Restore(byte[] bytes)
    {
        var matcher = new Matcher();
        Load(bytes, matcher.Persist);
        return matcher;
    }
}
