using System.CommandLine;
using Gavel.Audit;
using Gavel.Venue;

namespace Gavel.Cli;

/// <summary>What the audit commands read: a venue's journals or a scenario.</summary>
internal static class AuditInput
{
    public static Argument<string> Argument()
    {
        var path = CommonOptions.VenueFolder();
        path.Description = "A venue's folder, running or stopped, or a scenario file.";
        return path;
    }

    /// <exception cref="BadInputException">It is neither, or no engine has run.</exception>
    public static List<Recording> Open(string path) => Recording.Open(path) is [_, ..] recordings
        ? recordings
        : throw new BadInputException($"{path}: there is no journal to read, because no engine has run here");

    /// <summary>Does the work on each recording in turn, under a progress bar.</summary>
    public static void ForEach(IEnumerable<Recording> recordings, Action<Recording, IProgress<double>> work)
    {
        foreach (var recording in recordings)
        {
            using var bar = new ProgressBar(recording.Name);
            work(recording, bar);
        }
    }
}
