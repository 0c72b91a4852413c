using Gavel.Simulation;
using Gavel.Transport;
using Gavel.Venue;

namespace Gavel.Cli;

/// <summary>All that the demo shows. The view's thread owns it.</summary>
internal sealed class DemoState : IDisposable
{
    public DemoState(VenueFolder venue, CrowdFigures crowd, TimeSpan duration)
    {
        (Crowd, Duration) = (crowd, duration);
        Engines = [.. venue.Settings.Engines.Select(engine => new EngineWatch(venue, engine, Auctions))];
    }

    public CrowdFigures Crowd { get; }
    public TimeSpan Duration { get; }
    public Tally Tally { get; } = new();
    public DemoAuctions Auctions { get; } = new();
    public IReadOnlyList<EngineWatch> Engines { get; }

    /// <summary>When the journals were last read.</summary>
    public long TimeNs { get; private set; }

    public void CatchUp()
    {
        TimeNs = SystemClock.Instance.WallNs;
        Auctions.News.Clear();
        foreach (var engine in Engines)
            engine.CatchUp(Tally);
    }

    /// <summary>Its requests in the last second, and its deepest queue then.</summary>
    public LoadSlice LastSecondOf(EngineWatch engine)
    {
        var slices = engine.Load.SlicesBefore(TimeNs, EngineLoad.SlicesPerSecond);
        return new LoadSlice(slices.Sum(slice => slice.Requests), slices.Max(slice => slice.PeakDepth));
    }

    public void Dispose()
    {
        foreach (var engine in Engines)
            engine.Dispose();
    }
}
