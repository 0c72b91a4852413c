using Gavel.Transport;

namespace Gavel.Faults;

/// <summary>Breaks things. Each run has only some kinds of fault, so that one does not always hide another.</summary>
internal sealed class Gremlin
{
    private readonly World _world;
    private readonly Luck _luck;
    private readonly IReadOnlyList<SimulatedEngine> _engines;
    private readonly IReadOnlyList<Daemon> _daemons;
    private readonly IReadOnlyList<Member> _members;
    private readonly List<(UInt128 From, UInt128 To)> _cuts = [];
    private readonly Action[] _faults;
    private readonly bool _cutsPower;
    private readonly long _latencyNs;
    private (double Loss, double Duplication, double Delay) _weather;
    private bool _hasLeft;

    public Gremlin(
        World world, IReadOnlyList<SimulatedEngine> engines, IReadOnlyList<Daemon> daemons, IReadOnlyList<Member> members)
    {
        (_world, _luck, _engines, _daemons, _members) = (world, world.Luck, engines, daemons, members);
        Action[] all =
        [
            ChangeWeather, ChangeWeather, Partition, StepClock, SlowMatcher, StallJournal, Freeze, FillDisk, HangUp, Stop,
            KillOne, KillEngine, KillAll,
        ];
        _faults = [.. all.Where(_ => _luck.Chance(0.5)).DefaultIfEmpty(KillOne)];
        (_cutsPower, _latencyNs) = (_luck.Chance(0.5), _luck.Ns(0.005, 0.5));

        world.Network.DelaysNs = _ => Delays();
        world.Network.Connects = (from, to) => !_cuts.Contains((from.Host, to.Host));
        foreach (var engine in engines)
            engine.Starting = () => SpoilStart(engine);
    }

    /// <summary>When the last fault that ends in its own time does so.</summary>
    public long MendedNs { get; private set; }

    /// <summary>Does one thing, and plans the next.</summary>
    public void Strike()
    {
        if (_hasLeft)
            return;
        _luck.Of(_faults)();
        _world.After(_luck.Ns(10, 1000), Strike);
    }

    /// <summary>Mends what would otherwise stay broken. Partitions and the like end in their own time.</summary>
    public void Leave()
    {
        (_hasLeft, _weather) = (true, default);
        foreach (var daemon in _daemons)
            daemon.Host.Fuse = 0;
    }

    private long[] Delays()
    {
        if (!_luck.Chance(_weather.Loss))
            return _luck.Chance(_weather.Duplication) ? [DelayNs(), DelayNs()] : [DelayNs()];
        _world.Count("datagrams lost");
        return [];

        long DelayNs() => _latencyNs + (_luck.Chance(_weather.Delay) ? _luck.Ns(0.01, _luck.Of(5, 5, 500)) : 0);
    }

    private void ChangeWeather()
    {
        _weather = (_luck.Of(0, 0.02, 0.1, 0.4), _luck.Of(0, 0.1), _luck.Of(0, 0.1, 0.5));
        _world.Trace?.Invoke($"loss, duplication and delay are now {_weather}");
    }

    private void Partition()
    {
        var (one, other) = (_luck.Of(_engines).Host, _luck.Of([.. _daemons.Except(_engines)]).Host);
        var (from, to) = (UdpAddress.From(new(one.Address, 0)).Host, UdpAddress.From(new(other.Address, 0)).Host);
        var cuts = _luck.Of<(UInt128, UInt128)[]>([(from, to)], [(to, from)], [(from, to), (to, from)]);
        _cuts.AddRange(cuts);
        var ways = cuts.Length == 2 ? "and" : cuts[0].Item1 == from ? "to" : "from";
        For("partitions", $"{one.Name} {ways} {other.Name}", LongOrShortNs(), Mend);

        void Mend() => Array.ForEach(cuts, cut => _cuts.Remove(cut));
    }

    private void StepClock()
    {
        var (host, ns) = (_luck.Of(_daemons).Host, _luck.Of(-1, 1) * _luck.Ns(0.1, 3_600_000));
        host.StepClock(ns);
        _world.Note("clock steps", $"{host.Name} by {ns} ns");
    }

    private void SlowMatcher()
    {
        var engine = _luck.Of(_engines);
        engine.CostNs = _luck.Ns(1, 50);
        For("slow spells", $"{engine.Host.Name} at {engine.CostNs} ns", _luck.Ns(100, 2000), () => engine.CostNs = 0);
    }

    private void StallJournal()
    {
        var (engine, ns) = (_luck.Of(_engines), _luck.Ns(10, 1500));
        engine.StallJournal(ns);
        _world.Note("journal stalls", $"{engine.Host.Name} for {ns} ns");
    }

    private void Freeze()
    {
        var (daemon, ns) = (_luck.Of(_daemons), LongOrShortNs());
        daemon.FrozenUntilNs = _world.NowNs + ns;
        _world.Note("freezes", $"{daemon.Host.Name} for {ns} ns");
    }

    private void FillDisk()
    {
        var engine = _luck.Of(_engines);
        engine.Disk.IsFull = true;
        For("full disks", engine.Host.Name, _luck.Ns(1, 500), () => engine.Disk.IsFull = false);
    }

    private void HangUp() => _luck.Of(_members).HangUp();

    private void Stop() => _luck.Of(_daemons).Stop();

    private void KillOne() => Kill(_luck.Of(_daemons));

    private void KillEngine() => Kill(_luck.Of(_engines));

    private void KillAll()
    {
        foreach (var daemon in _daemons)
            daemon.Kill(calls: 0, _cutsPower);
    }

    private void Kill(Daemon daemon) => daemon.Kill(_luck.Of(0, _luck.Between(1, 60)), _cutsPower && _luck.Chance(0.7));

    /// <summary>Now and then an engine dies in the middle of its recovery.</summary>
    private void SpoilStart(SimulatedEngine engine)
    {
        if (!_hasLeft && _luck.Chance(0.2))
            engine.Kill(_luck.Between(1, 20), _cutsPower && _luck.Chance(0.7));
    }

    /// <summary>Some outlast every timeout of the links.</summary>
    private long LongOrShortNs() => _luck.Chance(0.2) ? _luck.Ns(2000, 15_000) : _luck.Ns(1, 500);

    private void For(string what, string detail, long ns, Action mend)
    {
        _world.Note(what, $"{detail} for {ns} ns");
        _world.After(ns, mend);
        MendedNs = Math.Max(MendedNs, _world.NowNs + ns);
    }
}
