using Gavel.Audit;
using Gavel.Engine;
using Gavel.Protocol;
using Gavel.Venue;

namespace Gavel.Cli;

/// <summary>Follows one engine's journal while it is being written.</summary>
internal sealed class EngineWatch : IDisposable
{
    private readonly JournalReader _journal;
    private readonly Names _names;
    private readonly AuctionTracker _tracker;

    public EngineWatch(VenueFolder venue, EngineSettings engine, DemoAuctions auctions)
    {
        _journal = JournalReader.Open(venue.JournalFolder(engine.Id));
        _names = new ShortNames(venue.Series);
        _tracker = auctions.Track(_names);
        Id = engine.Id;
        Classes = $"{engine.Classes[0]}{(engine.Classes.Count > 1 ? "+" : "")}";
        Series = venue.Series.Count(series => engine.Classes.Contains(series.ClassSymbol));
    }

    public int Id { get; }

    /// <summary>The first, with a plus if there are more.</summary>
    public string Classes { get; }

    public int Series { get; }

    public EngineLoad Load { get; } = new();

    public void CatchUp(Tally tally)
    {
        while (_journal.TryRead(out var record))
        {
            tally.Add(record);
            _names.Note(record.Command, record.Events);
            _tracker.Record(record);
            if (Schema.TemplateOf(record.Command).IsRequest())
                Load.Add(record.ReceivedNs, record.HandledNs);
        }
    }

    public void Dispose() => _journal.Dispose();
}
