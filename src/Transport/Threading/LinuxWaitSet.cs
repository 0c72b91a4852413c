namespace Gavel.Transport;

/// <summary>
/// Waits in <c>ppoll</c>, which takes its timeout in nanoseconds, and is interrupted through an <c>eventfd</c>.
/// </summary>
internal sealed unsafe class LinuxWaitSet : WaitSet
{
    private const int Ignored = -1;
    private const long LongWaitNs = 2 * Nanos.PerMillisecond;

    private readonly int _event = Libc.Check(Libc.EventCreate(0, Libc.CloseOnExec | Libc.NonBlocking), "eventfd");

    protected override void Block(long timeoutNs)
    {
        var count = Watches.Count + Sets.Count + 1;
        var entries = stackalloc Libc.PollEntry[count];
        for (var index = 0; index < Watches.Count; index++)
            entries[index] = Readable(Watches[index].IsMuted ? Ignored : Watches[index].Descriptor);
        for (var index = 0; index < Sets.Count; index++)
            entries[Watches.Count + index] = Readable(Sets[index].Descriptor);
        entries[count - 1] = Readable(_event);

        // The kernel lets a poll overrun by up to 0.5% of its timeout. So a long wait ends early, and a short one follows it.
        var timeout = new Libc.TimeSpec(timeoutNs > LongWaitNs ? timeoutNs - timeoutNs / 128 : timeoutNs);
        Libc.CheckCount(Libc.Poll(entries, count, &timeout, null), "ppoll");

        for (var index = 0; index < Watches.Count; index++)
            Watches[index].Report(entries[index].Found != 0);
        ulong wakes;
        if (entries[count - 1].Found != 0)
            _ = Libc.EventRead(_event, &wakes);
    }

    protected override void Interrupt() => _ = Libc.EventWrite(_event, 1);

    protected override void Release() => _ = Libc.Close(_event);

    private static Libc.PollEntry Readable(int descriptor) => new() { Descriptor = descriptor, Wanted = Libc.PollIn };
}
