using Gavel.Transport;

namespace Gavel.Faults;

/// <summary>Something that takes turns, as a thread would.</summary>
internal interface IActor
{
    /// <summary>When it next wants a turn, on the world's clock.</summary>
    long DueNs { get; }

    void Turn();
}

/// <summary>A broken promise.</summary>
internal sealed class FaultFoundException(string message) : Exception(message);

/// <summary>The one thread and the one true clock of a run. It gives the turn to whatever is due first.</summary>
internal sealed class World(int seed, TextWriter? trace)
{
    /// <summary>Far more than any run takes, unless something spins.</summary>
    private const int MaxTurns = 3_000_000;

    private readonly PriorityQueue<Action, (long Ns, long Number)> _agenda = new();
    private long _planned;
    private int _turns;

    public Luck Luck { get; } = new(seed);

    public FakeNetwork Network { get; } = new();

    public List<IActor> Actors { get; } = [];

    /// <summary>How often each thing of note has happened, to show what a run has covered.</summary>
    public Dictionary<string, long> Tally { get; } = [];

    public long NowNs => Network.System.MonotonicNs;

    /// <summary>Null unless the run is being traced, so that no line is put together otherwise.</summary>
    public Action<string>? Trace => trace is null ? null
        : line => trace.WriteLine($"{(Network.System.WallNs - FakeSystemClock.StartNs) / 1e9,10:0.000000} {line}");

    public void Count(string what, long count = 1) => Tally[what] = Tally.GetValueOrDefault(what) + count;

    public void Note(string what, string detail)
    {
        Count(what);
        Trace?.Invoke($"{what}: {detail}");
    }

    public void After(long ns, Action action) => _agenda.Enqueue(action, (NowNs + ns, _planned++));

    public void Run(long ns)
    {
        for (var endNs = NowNs + ns; NowNs < endNs;)
        {
            var dueNs = Math.Min(endNs, _agenda.TryPeek(out _, out var planned) ? planned.Ns : endNs);
            IActor? first = null;
            foreach (var actor in Actors)
            {
                if (actor.DueNs is var actorDueNs && actorDueNs < dueNs)
                    (first, dueNs) = (actor, actorDueNs);
            }

            // An arrival may wake an actor that is due before any of those.
            if (Network.NextArrivalNs is var arrivalNs && arrivalNs <= dueNs)
            {
                Network.Advance(arrivalNs - NowNs);
                continue;
            }

            Network.Advance(Math.Max(0, dueNs - NowNs));
            if (++_turns > MaxTurns)
                throw new FaultFoundException("something spins");
            if (first is not null)
                first.Turn();
            else if (dueNs < endNs)
                _agenda.Dequeue()();
        }
    }

    /// <summary>Runs until something is so, which must not take a minute.</summary>
    public void RunUntil(Func<string?> stillMissing)
    {
        for (var endNs = NowNs + (60 * Nanos.PerSecond); stillMissing() is { } missing; Run(50 * Nanos.PerMillisecond))
        {
            if (NowNs > endNs)
                throw new FaultFoundException($"a minute after the last fault, {missing}");
        }
    }
}
