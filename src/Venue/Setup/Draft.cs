using System.Text;

namespace Gavel.Venue;

/// <summary>
/// The next version of a secret file, which takes its place in one step or not at all. While it exists no other can be begun.
/// </summary>
internal sealed class Draft : IDisposable
{
    private readonly string _path;
    private readonly FileStream _stream;
    private bool _isCommitted;

    /// <exception cref="BadInputException">There is one already.</exception>
    public Draft(string path)
    {
        _path = path;
        if (File.Exists(DraftPath))
            throw new BadInputException($"{DraftPath} exists: another command is changing the venue. If none is, delete it");

        var options = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write };
        if (!OperatingSystem.IsWindows())
            options.UnixCreateMode = File.Exists(path) ? File.GetUnixFileMode(path) : NewFiles.OwnerOnly;
        _stream = new FileStream(DraftPath, options);
    }

    private string DraftPath => $"{_path}.new";

    public void Commit(string text)
    {
        _stream.Write(Encoding.UTF8.GetBytes(text));
        _stream.Flush(flushToDisk: true);
        _stream.Dispose();
        File.Move(DraftPath, _path, overwrite: true);
        _isCommitted = true;
    }

    public void Dispose()
    {
        _stream.Dispose();
        if (!_isCommitted)
            File.Delete(DraftPath);
    }
}
