using Gavel.Engine;
using Gavel.Protocol;
using Gavel.Venue;

namespace Gavel.Cli;

/// <summary>Follows one engine's journal while it is being written.</summary>
internal sealed class EngineWatch(VenueFolder venue, EngineSettings engine) : IDisposable
{
    private readonly JournalReader _journal = JournalReader.Open(venue.JournalFolder(engine.Id));

    public int Id => engine.Id;

    /// <summary>The first, with a plus if there are more.</summary>
    public string Classes { get; } = $"{engine.Classes[0]}{(engine.Classes.Count > 1 ? "+" : "")}";

    public int Series { get; } = venue.Series.Count(series => engine.Classes.Contains(series.ClassSymbol));

    public EngineLoad Load { get; } = new();

    public EngineStatus? ReadStatus() => EngineStatus.TryRead(venue, engine.Id);

    public void CatchUp(Tally tally)
    {
        while (_journal.TryRead(out var record))
        {
            tally.Add(record);
            if (Schema.TemplateOf(record.Command).IsRequest())
                Load.Add(record.ReceivedNs, record.HandledNs);
        }
    }

    public void Dispose() => _journal.Dispose();
}
