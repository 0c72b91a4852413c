namespace Gavel.Venue;

internal static class WholeFile
{
    /// <summary>Writes a file that takes the place of an earlier one in one step, or not at all.</summary>
    /// <exception cref="IOException">The earlier one is as it was.</exception>
    public static void Replace(string path, Action<TextWriter> write)
    {
        var draft = $"{path}.{Environment.ProcessId}.new";
        try
        {
            using (var stream = File.Create(draft))
            {
                using var text = new StreamWriter(stream) { NewLine = "\n" };
                write(text);
                text.Flush();
                stream.Flush(flushToDisk: true);
            }

            File.Move(draft, path, overwrite: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            if (File.Exists(draft))
                File.Delete(draft);
            throw new IOException($"{path} was not written. {error.Message}", error);
        }
    }
}
