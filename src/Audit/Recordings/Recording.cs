using Gavel.Matching;
using Gavel.Venue;

namespace Gavel.Audit;

/// <summary>
/// What one engine did: each command with its times and its events, from a journal or a scenario. Every play gives the same
/// records, even while the venue runs. One thread owns it.
/// </summary>
internal abstract class Recording
{
    public abstract int Unit { get; }

    /// <summary>"engine 1", or the scenario's file.</summary>
    public abstract string Name { get; }

    /// <summary>An instrument has its name only while it is listed, so ask during the play.</summary>
    public abstract Names Names { get; }

    /// <summary>Whether earlier records are left out, so that it begins from a snapshot.</summary>
    public virtual bool IsPartial => false;

    /// <summary>How long an idle engine may take to wake for a message.</summary>
    public virtual long WakeNs => 0;

    /// <summary>The service time of the message being played. A journal does not have it.</summary>
    public virtual long? CostNs => null;

    /// <summary>One for each engine that has run in a venue's folder, or one for a scenario file.</summary>
    /// <exception cref="BadInputException">It is neither.</exception>
    public static List<Recording> Open(string path) =>
        File.Exists(path) ? [new ScenarioRecording(TextFile.ReadUtf8(path, Simulation.Scenario.MaxBytes).ToArray(), path)]
        : Directory.Exists(path) ? Open(VenueFolder.Open(path))
        : throw new BadInputException($"{path}: there is no such venue folder or scenario file");

    /// <summary>Empty if no engine has run.</summary>
    public static List<Recording> Open(VenueFolder venue) =>
        [.. venue.Settings.Engines.Select(engine => JournalRecording.TryOpen(venue, engine)).OfType<Recording>()];

    /// <summary>A new matcher, in the state before the first record.</summary>
    public abstract Matcher StartingMatcher();

    /// <param name="progress">Told the share that has been played, now and then.</param>
    /// <param name="isDone">Asked after each record. A yes may end the play early.</param>
    /// <exception cref="BadInputException">The journal is damaged, or the scenario has a bad line.</exception>
    public abstract void Play(IRecorder recorder, IProgress<double>? progress = null, Func<bool>? isDone = null);

    /// <summary>The shortest end of this recording that is sure to hold the whole of an auction.</summary>
    /// <param name="withState">Whether <see cref="StartingMatcher"/> must work.</param>
    public virtual Recording From(long auctionId, bool withState) => this;
}
