using Xunit.Sdk;

namespace Gavel.Matching.Tests.Model;

/// <summary>Sees each command of a run, with its events and the matcher as it has left it.</summary>
internal delegate void Witness(
    Matcher matcher, ReadOnlySpan<byte> command, ReadOnlySpan<byte> events, long receivedNs, long nowNs);

/// <summary>
/// One seed's commands, through the matcher, a twin that must give the same bytes, the audit and the reference model. A
/// <em>wild</em> run does without the model, and adds what that does not follow: random reserves, a queue that falls behind,
/// and settings that change at a restart.
/// </summary>
internal sealed class RandomRun
{
    private const int CommandsPerRun = 1_500;
    private const int MostTimersInARow = 10_000;
    private const int MostFinalWaits = 100;
    private const int CommandsShown = 25;
    private const long NsPerMs = 1_000_000;

    private readonly int _seed;
    private readonly Random _random;
    private readonly IEnumerable<Message> _commands;
    private readonly Matcher _matcher = new();
    private readonly Matcher _twin = new();
    private readonly Audit _audit = new();
    private readonly Reference? _model;
    private readonly List<(long NowNs, Message Command, List<Message> Events)> _history = [];
    private long _receivedNs;
    private long _nowNs;

    public RandomRun(int seed, Func<Random, Audit, IEnumerable<Message>> commands, bool isWild = true)
    {
        (_seed, _random) = (seed, new Random(seed));
        _commands = commands(_random, _audit);
        _model = isWild ? null : new Reference(auctionId => _audit.Started.FindIndex(auction => auction.AuctionId == auctionId));
    }

    public Witness? Witness { get; init; }

    /// <summary>
    /// Returns what the run reached. It has a thread of its own, so that even an endless loop is reported with its seed.
    /// </summary>
    public HashSet<string> Play()
    {
        var run = Task.Factory.StartNew(PlayAll, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        var fault = Task.WaitAny([run], TimeSpan.FromMinutes(2)) < 0 ? "It never ended."
            : Describe(run.Exception?.InnerException);
        if (fault is not null)
            Assert.Fail($"Seed {_seed}, command {_history.Count}: {fault}\n{string.Join('\n', LastCommands())}");
        return [.. _audit.Reached, .. _model?.Reached ?? []];
    }

    private static string? Describe(Exception? fault) => fault is XunitException ? fault.Message : fault?.ToString();

    private IEnumerable<string> LastCommands() => _history.TakeLast(CommandsShown).SelectMany(step =>
        (_model is null ? step.Events.Select(each => $"{each}") : Outcome.Of(step.Events))
            .Select(line => $"        {line}").Prepend($"{step.NowNs / NsPerMs} ms {step.Command}"));

    private void PlayAll()
    {
        using var commands = _commands.GetEnumerator();
        for (var count = 0; count < CommandsPerRun; count++)
        {
            LetTimePass();
            commands.MoveNext();
            Handle(commands.Current, _receivedNs);
        }

        for (var waits = 0; waits < MostFinalWaits && _audit.Running.Any(); waits++)
        {
            _receivedNs = Math.Max(_receivedNs, _audit.Running.Max(auction => auction.EndNs));
            LetTimePass();
        }

        Assert.Empty(_audit.Running);
        var held = _audit.Live.SelectMany(order =>
            _audit.Strategies.GetValueOrDefault(order.Series)?.Legs.Select(leg => leg.Series) ?? [order.Series]);
        Assert.Equal(
            held.Where(series => !SeriesIds.IsCreated(series)).Distinct().Order(),
            _matcher.SeriesWithOpenOrders().Select(listing => listing.Series));
    }

    private void LetTimePass()
    {
        _receivedNs += NsPerMs * (_random.Chance(2) ? _random.Next(1_200) : _random.Next(8));
        if (_model is null && _random.Chance(2))
            _nowNs += NsPerMs * _random.Next(1_200);

        for (var timers = 0; ; timers++)
        {
            _nowNs = Math.Max(_nowNs, Math.Min(_receivedNs, _matcher.NextDueNs));
            if (!_matcher.TryDecide(_nowNs, _receivedNs, out var decision))
                break;
            Assert.True(timers < MostTimersInARow, "The timers never let a message through.");
            Handle(Message.Read(decision), _nowNs);
        }
    }

    private void Handle(Message command, long receivedNs)
    {
        var events = new List<Message>();
        _history.Add((_nowNs, command, events));
        var bytes = _matcher.Handle(command.Bytes, receivedNs, _nowNs);
        events.AddRange(Message.ReadAll(bytes));
        Assert.True(bytes.SequenceEqual(_twin.Handle(command.Bytes, receivedNs, _nowNs)), "The same commands gave other bytes.");
        Witness?.Invoke(_matcher, command.Bytes, bytes, receivedNs, _nowNs);
        _audit.Check(command, events, _nowNs);
        if (_model?.Handle(command, _nowNs) is { } expected && !expected.SequenceEqual(Outcome.Of(events)))
            Assert.Fail($"The reference model expects:\n        {string.Join("\n        ", expected)}");
    }
}
