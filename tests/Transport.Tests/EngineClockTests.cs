namespace Gavel.Transport.Tests;

public sealed class EngineClockTests
{
    private const long Start = FakeSystemClock.StartNs;
    private const long Second = Nanos.PerSecond;
    private const long Ms = Nanos.PerMillisecond;

    private readonly FakeSystemClock _system = new();

    [Theory]
    [InlineData(+1)]
    [InlineData(-1)]
    public void A_step_of_the_wall_clock_is_made_up_by_half_a_millisecond_a_second(int sign)
    {
        var clock = new EngineClock(_system);
        _system.Advance(Second);
        _system.Step(sign * 2 * Ms);
        Assert.Equal(Start + Second, clock.NowNs);

        _system.Advance(2 * Second);
        Assert.Equal(Start + 3 * Second + sign * Ms, clock.NowNs);

        _system.Advance(60 * Second);
        Assert.Equal(_system.WallNs, clock.NowNs);
    }

    [Fact]
    public void It_starts_no_earlier_than_it_is_told_and_then_lets_wall_time_catch_up()
    {
        var clock = new EngineClock(_system, notBeforeNs: Start + Ms);
        Assert.Equal(Start + Ms, clock.NowNs);

        _system.Advance(2 * Second);
        Assert.Equal(Start + 2 * Second, clock.NowNs);
    }

    [Fact]
    public void It_recalls_what_it_showed_before_it_changed_course()
    {
        var clock = new EngineClock(_system, notBeforeNs: Start + Second);
        _system.Advance(Second / 2);
        var (monotonicNs, shownNs) = (_system.MonotonicNs, clock.NowNs);

        _system.Step(3_600 * Second);
        _system.Advance(Second);
        Assert.Equal(shownNs + Second - Ms / 2, clock.NowNs);
        Assert.Equal(shownNs, clock.TimeAt(monotonicNs));
    }

    [Fact]
    public void Under_random_steps_it_keeps_within_500_parts_per_million_of_elapsed_time()
    {
        var (random, clock) = (new Random(1), new EngineClock(_system));
        for (var round = 0; round < 10_000; round++)
        {
            var (beforeNs, elapsedNs) = (clock.NowNs, random.NextInt64(Second));
            _system.Step(random.Next(4) == 0 ? random.NextInt64(-10 * Second, 10 * Second) : 0);
            _system.Advance(elapsedNs);
            Assert.InRange(clock.NowNs - beforeNs - elapsedNs, -elapsedNs / 2000 - 1, elapsedNs / 2000 + 1);
        }
    }

    [Fact]
    public void Threads_never_see_it_go_back_while_it_keeps_changing_course()
    {
        var clock = new EngineClock(new RestlessClock());
        var latestNs = clock.NowNs;
        Parallel.For(0, 200_000, _ =>
        {
            var seenNs = Volatile.Read(ref latestNs);
            var nowNs = clock.NowNs;
            Assert.True(nowNs >= seenNs);
            Volatile.Write(ref latestNs, nowNs);
        });
    }

    [Fact]
    public void The_system_clock_counts_from_1970()
    {
        var beforeMs = DateTimeOffset.UtcNow.ToUnixTimeMilliseconds();
        var wallMs = SystemClock.Instance.WallNs / Ms;
        Assert.InRange(wallMs, beforeMs, DateTimeOffset.UtcNow.ToUnixTimeMilliseconds());
    }

    /// <summary>Each reading takes 10 ms, and the wall clock is an hour fast for every other three seconds.</summary>
    private sealed class RestlessClock : ISystemClock
    {
        private long _monotonicNs;

        public long MonotonicNs => Interlocked.Add(ref _monotonicNs, 10 * Ms);
        public long WallNs => Start + _monotonicNs + _monotonicNs / (3 * Second) % 2 * 3_600 * Second;
    }
}
