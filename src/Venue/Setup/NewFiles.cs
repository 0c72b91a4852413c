namespace Gavel.Venue;

/// <summary>Creates files in a folder, never over existing ones. Unless they are kept, disposing removes them again.</summary>
internal sealed class NewFiles(string folder) : IDisposable
{
    public const UnixFileMode OwnerOnly = UnixFileMode.UserRead | UnixFileMode.UserWrite;

    private readonly Stack<Action> _undo = [];

    /// <param name="secret">Only the owner may read it, from the moment it exists.</param>
    public void Write(string name, Action<TextWriter> write, bool secret = false)
    {
        var path = Path.GetFullPath(Path.Combine(folder, name));
        CreateFolder(Path.GetDirectoryName(path)!);

        var options = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write };
        if (secret && !OperatingSystem.IsWindows())
            options.UnixCreateMode = OwnerOnly;

        using var file = new StreamWriter(path, options) { NewLine = "\n" };
        _undo.Push(() => File.Delete(path));
        write(file);
    }

    public void Keep() => _undo.Clear();

    public void Dispose()
    {
        while (_undo.TryPop(out var undo))
            undo();
    }

    private void CreateFolder(string path)
    {
        if (Directory.Exists(path))
            return;

        Directory.CreateDirectory(path);
        _undo.Push(() => Directory.Delete(path));
    }
}
