using Gavel.Audit;
using Gavel.Engine;
using Gavel.Matching;
using Gavel.Venue;

namespace Gavel.Dashboard;

/// <summary>How nearly the dashboard's picture of an engine's market is the engine's own.</summary>
/// <param name="Record">The last record that has been read.</param>
/// <param name="RecordsBehind">By the engine's latest status.</param>
/// <param name="IsCurrent">Whether it had read all that the engine had written.</param>
internal sealed record JournalProgress(int Engine, long Record, long RecordsBehind, bool IsCurrent, string? Fault);

/// <summary>One engine's books and latest auctions, as its journal tells them. One thread at a time uses it.</summary>
internal sealed class EngineMarket : IRecorder, IDisposable
{
    private const int AuctionsKept = 1_000;

    private readonly VenueFolder _venue;
    private readonly EngineSettings _engine;
    private readonly JournalFollower _follower;
    private Names _names = new();
    private int _replica = 1;

    public EngineMarket(VenueFolder venue, EngineSettings engine, TimeProvider time)
    {
        (_venue, _engine, _follower) = (venue, engine, new JournalFollower(Begin, time));
        Auctions = new AuctionTracker(_names, _ => { });
        Progress = new JournalProgress(engine.Id, 0, 0, IsCurrent: false, Fault: null);
    }

    public int Id => _engine.Id;
    public Matcher Matcher => _follower.Matcher;
    public AuctionTracker Auctions { get; private set; }
    public JournalProgress Progress { get; private set; }

    /// <summary>It stays with one replica while that has news, and otherwise moves to the one that is furthest.</summary>
    public void CatchUp()
    {
        var furthest = _engine.Processes().Select(process => EngineStatus.TryRead(_venue, Id, process.Replica))
            .MaxBy(status => status?.JournalRecords);
        var written = furthest?.JournalRecords ?? 0;
        Follow();
        if (furthest is not null && furthest.Replica != _replica && written > _follower.Sequence
            && (_follower.IsAtEnd || _follower.Fault is not null))
        {
            _replica = furthest.Replica;
            Follow();
        }

        var behind = Math.Max(0, written - _follower.Sequence);
        Progress = new JournalProgress(Id, _follower.Sequence, behind, _follower.IsAtEnd && behind == 0, _follower.Fault);
    }

    public void Record(in Arrival arrival, long handledNs, ReadOnlySpan<byte> events)
    {
        _names.Note(arrival.Command, events);
        Auctions.Record(arrival, handledNs, events);
    }

    public void Dispose() => _follower.Dispose();

    private void Follow() => _follower.CatchUp(new JournalFolder(_venue.JournalFolder(Id, _replica)));

    private EngineMarket Begin(Matcher matcher)
    {
        _names = new Names(_venue.Series, () => matcher);
        Auctions = new AuctionTracker(_names, _ => { }, AuctionsKept);
        return this;
    }
}
