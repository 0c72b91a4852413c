using Gavel.Client;
using Gavel.Engine;
using Gavel.Transport;
using Gavel.Venue;

namespace Gavel.Faults;

/// <summary>
/// One seed: a venue trades for some seconds while things are broken, is left in peace until it has settled, and is then held to
/// its promises. The seed decides everything.
/// </summary>
internal sealed class FaultRun
{
    private readonly World _world;
    private readonly VenueFolder _venue;
    private readonly SimulatedEngine[] _engines;
    private readonly Daemon[] _daemons;
    private readonly Member[] _members;
    private readonly Traders _traders;

    /// <param name="trace">Gets a line for each fault, request and report.</param>
    /// <param name="disksIgnoreSync">See <see cref="FakeDisk.IgnoresSync"/>.</param>
    public FaultRun(int seed, TextWriter? trace = null, bool disksIgnoreSync = false)
    {
        _world = new World(seed, trace);
        _venue = Layout.Choose(_world.Luck);
        var gateways = _venue.Settings.Gateways.Select(gateway => new SimulatedGateway(_world, _venue, gateway)).ToArray();
        _engines = [.. _venue.Settings.Engines.Select(engine => new SimulatedEngine(_world, _venue, engine, disksIgnoreSync))];
        _daemons = [.. _engines, .. gateways];
        _members = [.. _venue.Settings.Ports.Select(port => new Member(_world, port, gateways[port.Gateway - 1]))];
        _traders = new Traders(_world, _venue, _members);
        _world.Actors.AddRange(_members);
        Array.ForEach(_engines, engine => engine.Feed = _traders);
    }

    /// <inheritdoc cref="World.Tally"/>
    public IReadOnlyDictionary<string, long> Tally => _world.Tally;

    public static string Describe(int seed, string failure) =>
        $"seed {seed}: {failure}. Repeat it with: gavel faults --first {seed} --seeds 1 --trace";

    /// <summary>Returns the promise that was broken, or null. An exception that stops a daemon is one too.</summary>
    public string? Run()
    {
        try
        {
            Trade();
            Settle();
            Check();
            return null;
        }
        catch (Exception failure)
        {
            _world.Trace?.Invoke($"{failure}");
            return failure is FaultFoundException ? failure.Message : $"{failure.GetType().Name}: {failure.Message}";
        }
        finally
        {
            foreach (var engine in _engines)
            {
                engine.Host.Halt();
                engine.Dispose();
            }
        }
    }

    private void Trade()
    {
        foreach (var engine in _venue.Settings.Engines)
            _world.Trace?.Invoke($"{engine.Name}: {engine.Durability}, {engine.Threading}, a ring of {engine.RingSize}");
        var gremlin = new Gremlin(_world, _engines, _daemons, _members);
        foreach (var daemon in _daemons)
            _world.After(_world.Luck.Ns(0.1, 50), daemon.Start);
        _world.After(0, _traders.Trade);
        _world.After(_world.Luck.Ns(100, 1000), gremlin.Strike);

        // Some runs go on past the links' timeouts, with a pause that keeps them cheap.
        _world.Run(_world.Luck.Between(1000, 3000) * Nanos.PerMillisecond);
        while (_world.Luck.Chance(0.2))
        {
            _traders.AreTrading = false;
            _world.Run(_world.Luck.Ns(500, 8000));
            _traders.AreTrading = true;
            _traders.Trade();
            _world.Run(Nanos.PerSecond);
        }

        _traders.AreTrading = false;
        gremlin.Leave();
        _world.Run(Math.Max(0, gremlin.MendedNs - _world.NowNs));
    }

    /// <summary>The venue must come back by itself: every request answered, and every engine serving every member.</summary>
    private void Settle()
    {
        _world.RunUntil(Unsettled);
        foreach (var member in _members.Where(member => member.Port.CancelOnDisconnect == CancelOnDisconnect.All))
        {
            _world.RunUntil(() => _engines.All(engine => engine.LostAfter is null) && member.OrdersLeftBehind().Any()
                ? $"{member} has orders that a disconnect should have cancelled"
                : null);
        }

        foreach (var listed in _venue.Settings.Classes)
        {
            Dictionary<Member, string> asked = [];
            _world.RunUntil(() => _members.Count(member => !IsServed(member)) is > 0 and var count
                ? $"{count} members cannot cancel their orders in {listed.Symbol}"
                : null);

            bool IsServed(Member member)
            {
                if (asked.TryGetValue(member, out var id) && member.Told.Exists(told => told is MassCancelled && told.Id == id))
                    return true;
                if (member.Waiting == 0 && _traders.CancelOf(listed) is var cancel && member.TrySend(cancel))
                    asked[member] = cancel.Id;
                return false;
            }
        }

        _world.Run(300 * Nanos.PerMillisecond);
        _world.RunUntil(Unsettled);
    }

    private string? Unsettled() =>
        _daemons.FirstOrDefault(daemon => daemon is { IsRunning: false } or SimulatedEngine { IsIdle: false }) is { } busy
            ? $"{busy.Host.Name} is not at rest"
            : _members.FirstOrDefault(member => !member.IsLoggedIn || member.Waiting > 0) is { } member
                ? member.IsLoggedIn ? $"{member} has {member.Waiting} requests unanswered" : $"{member} is not logged in"
                : null;

    private void Check()
    {
        List<(SimulatedEngine, History)> histories = [];
        foreach (var (engine, listed) in _engines.Zip(_venue.Settings.Classes))
        {
            engine.Disk.Untrim();
            var history = new History(engine.Folder);
            if (JournalAudit.Run(engine.Folder).Difference is { } difference)
                throw new FaultFoundException(difference);
            AuctionPromise.Check(_world, engine, history, listed.GraceMs);
            histories.Add((engine, history));
            _world.Count("records", history.Records);
            _world.Count("power cuts that took released records", engine.LostAfter is null ? 0 : 1);
        }

        foreach (var member in _members)
        {
            MemberPromise.Check(member, histories);
            _world.Count("reports", member.Told.Count);
            _world.Count("fills", member.Told.Count(report => report is Fill));
        }
    }
}
