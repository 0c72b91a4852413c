using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;

namespace Gavel.Transport.Tests;

public sealed class DutyCycleTests
{
    private readonly EngineClock _clock = new(SystemClock.Instance);

    [Theory]
    [InlineData("Backoff")]
    [InlineData("Yield")]
    [InlineData("Spin")]
    public void Cycles_run_in_turn_on_the_named_thread_until_it_is_stopped(string idle)
    {
        var calls = new ConcurrentQueue<string>();
        Cycle Named(string name) => new(() =>
        {
            if (calls.Count < 4)
                calls.Enqueue($"{name} on {Thread.CurrentThread.Name}");
            return 0;
        }, () => 0);

        var runner = new DutyCycleRunner("stage", _clock, Enum.Parse<IdleStrategy>(idle), Named("a"), Named("b"));
        runner.Start();
        Wait.Until(() => calls.Count == 4);
        runner.Dispose();
        Assert.Equal(["a on stage", "b on stage", "a on stage", "b on stage"], calls);
        Assert.True(runner.Completion.IsCompletedSuccessfully);
    }

    [Fact]
    public async Task A_fault_stops_the_thread_and_reaches_the_owner()
    {
        var fault = new InvalidOperationException("broken");
        using var runner = new DutyCycleRunner("stage", _clock, IdleStrategy.Backoff, new Cycle(() => throw fault));
        runner.Start();
        Assert.Same(fault, await Assert.ThrowsAsync<InvalidOperationException>(() => runner.Completion));
    }

    [Fact]
    public async Task A_cpu_that_does_not_exist_is_named_in_the_fault()
    {
        Assert.SkipUnless(Libc.IsAvailable && Environment.ProcessorCount < 1000, "Only Linux pins threads.");
        using var runner = new DutyCycleRunner("stage", _clock, IdleStrategy.Backoff) { Cpu = 1023 };
        runner.Start();
        var fault = await Assert.ThrowsAnyAsync<Exception>(() => runner.Completion);
        Assert.Contains("CPU 1023", fault.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_pinned_thread_may_run_on_its_cpu_alone()
    {
        Assert.SkipUnless(Libc.IsAvailable, "Only Linux pins threads.");
        static string AllowedCpus() => File.ReadLines("/proc/thread-self/status")
            .Single(line => line.StartsWith("Cpus_allowed_list", StringComparison.Ordinal)).Split('\t')[1];

        var (cpu, allowed) = (AllowedCpus().Split(',', '-')[^1], "");
        var cycle = new Cycle(() => 0, attach: _ => allowed = AllowedCpus());
        using var runner = new DutyCycleRunner("stage", _clock, IdleStrategy.Backoff, cycle) { Cpu = int.Parse(cpu, null) };
        runner.Start();
        Wait.Until(() => allowed != "");
        Assert.Equal(cpu, allowed);
    }

    [Fact]
    public void An_idle_thread_blocks_until_its_deadline()
    {
        var (dueNs, roundsBefore, isDue) = (_clock.NowNs + 100 * Nanos.PerMillisecond, 0, false);
        var cycle = new Cycle(
            () =>
            {
                isDue = _clock.NowNs >= dueNs;
                roundsBefore += isDue ? 0 : 1;
                return 0;
            },
            () => isDue ? long.MaxValue : dueNs);
        using var runner = new DutyCycleRunner("stage", _clock, IdleStrategy.Backoff, cycle);
        runner.Start();
        Wait.Until(() => isDue);
        Assert.InRange(roundsBefore, 0, Libc.IsAvailable ? 50 : int.MaxValue);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void No_wake_up_is_lost_between_two_threads(bool portable)
    {
        WakeSignal[] signals = [new(), new()];
        var turn = 0;
        void Play(int player)
        {
            using var waits = WaitSet.Create(portable);
            waits.Add(signals[player]);
            for (var mine = player; mine < 400; mine += 2)
            {
                while (Volatile.Read(ref turn) != mine)
                    waits.Wait(3_600 * Nanos.PerSecond);
                Volatile.Write(ref turn, mine + 1);
                signals[1 - player].Set();
            }
        }

        Thread[] threads = [new(() => Play(0)) { IsBackground = true }, new(() => Play(1)) { IsBackground = true }];
        Array.ForEach(threads, thread => thread.Start());
        Assert.All(threads, thread => Assert.True(thread.Join(Wait.Patience)));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_wait_says_once_whether_a_socket_is_readable_and_overlooks_a_muted_one(bool portable)
    {
        using var socket = UdpSocket.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        using var waits = WaitSet.Create(portable);
        var watch = waits.Add(socket.Waitable);
        Readiness Look()
        {
            waits.Wait(0);
            return watch.Take();
        }

        Assert.Equal(Readiness.Empty, Look());
        socket.Send([1], UdpAddress.From(socket.LocalEndPoint));
        Wait.Until(() => Look() == Readiness.Readable);
        Assert.Equal(Readiness.Unknown, watch.Take());

        watch.IsMuted = true;
        Assert.Equal(Readiness.Empty, Look());
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Of_many_tcp_sockets_the_ready_one_ends_the_wait_and_is_reported(bool portable)
    {
        using var listener = new Socket(SocketType.Stream, ProtocolType.Tcp);
        listener.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        listener.Listen();
        using var sockets = new SocketSet();
        using var waits = WaitSet.Create(portable);
        waits.Add(sockets);
        int[] Ready() => [.. portable ? sockets.PollPortably() : sockets.Poll()];

        var pairs = new List<(Socket Client, Socket Server)>();
        for (var token = 0; token < 200; token++)
        {
            var client = new Socket(SocketType.Stream, ProtocolType.Tcp);
            client.Connect(listener.LocalEndPoint!);
            pairs.Add((client, listener.Accept()));
            sockets.Add(pairs[token].Server, token);
        }

        Assert.Empty(Ready());
        pairs[137].Client.Send([1]);
        var waiter = new Thread(() => waits.Wait(3_600 * Nanos.PerSecond)) { IsBackground = true };
        waiter.Start();
        Assert.True(waiter.Join(Wait.Patience));
        Wait.Until(() => Ready() is [137]);

        sockets.Remove(pairs[137].Server);
        sockets.Watch(pairs[5].Server, reads: true, writes: true);
        Assert.Equal([5], Ready());
        foreach (var socket in pairs.SelectMany(pair => (Socket[])[pair.Client, pair.Server]))
            socket.Dispose();
    }
}
