using System.Text.Json;
using System.Text.Json.Serialization.Metadata;

namespace Gavel.Venue;

/// <summary>A file in the run folder, in which a daemon says how it is. One thread at a time writes it.</summary>
/// <param name="onFailure">Hears of the first of each series of failures. They are not thrown: trading does not need it.</param>
internal sealed class RunFile<T>(string path, JsonTypeInfo<T> form, Action<Exception> onFailure)
{
    private bool _isFailing;

    /// <summary>Replaces the file in one step, so that no reader sees half of it.</summary>
    public bool TryWrite(T status)
    {
        try
        {
            var draft = path + ".new";
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            File.WriteAllBytes(draft, JsonSerializer.SerializeToUtf8Bytes(status, form));
            File.Move(draft, path, overwrite: true);
            _isFailing = false;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            if (!_isFailing)
                onFailure(failure);
            _isFailing = true;
        }

        return !_isFailing;
    }
}

internal static class RunFile
{
    /// <summary>A daemon with no news spares the disk, and writes only this often, to show that it is alive.</summary>
    public static readonly TimeSpan IdleInterval = TimeSpan.FromSeconds(2);

    /// <summary>Null if there is none, or none that can be understood.</summary>
    public static T? TryRead<T>(string path, JsonTypeInfo<T> form) where T : class
    {
        try
        {
            using var file = File.Open(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
            return JsonSerializer.Deserialize(file, form);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or JsonException)
        {
            return null;
        }
    }
}
