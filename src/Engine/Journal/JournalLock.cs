using Gavel.Venue;

namespace Gavel.Engine;

/// <summary>Keeps a second engine out of a journal's folder. The operating system frees it when its process dies.</summary>
internal static class JournalLock
{
    public static IDisposable Take(string folder)
    {
        var path = Path.Combine(Directory.CreateDirectory(folder).FullName, "lock");
        try
        {
            return File.OpenHandle(path, FileMode.OpenOrCreate, FileAccess.Read, FileShare.None);
        }
        catch (IOException failure) when (File.Exists(path))
        {
            throw new BadInputException($"Another engine is already running on {folder}.", failure);
        }
    }
}
