using System.Diagnostics;
using Gavel.Engine;
using Gavel.Gateway;
using Gavel.Transport;
using Gavel.Venue;

namespace Gavel.Perf;

/// <param name="BytesAllocated">By the whole process, with its status file and snapshots.</param>
internal sealed record DaemonCost(string Name, long CpuNsPerMessage, long BytesAllocated, int GarbageCollections, long MemoryMb)
{
    public override string ToString() => $"{Name,-11} {CpuNsPerMessage:N0} ns of CPU a message, {MemoryMb:N0} MiB; "
        + $"{BytesAllocated:N0} bytes allocated in all, {GarbageCollections} garbage collections";
}

/// <summary>
/// What each daemon on this machine has used since the meter was made, by its status file and the system's count.
/// </summary>
internal sealed class DaemonMeter(VenueFolder venue)
{
    private static readonly TimeSpan StatusDelay = TimeSpan.FromMilliseconds(600);

    private readonly List<Reading> _before = Read(venue);

    public List<DaemonCost> Since(long messages) =>
    [
        .. _before.Join(Read(venue), one => one.ProcessId, one => one.ProcessId, (before, after) => new DaemonCost(
            after.Name,
            (long)(after.Cpu - before.Cpu).TotalNanoseconds / messages,
            after.Heap.AllocatedBytes - before.Heap.AllocatedBytes,
            after.Heap.Collections - before.Heap.Collections,
            after.MemoryBytes >> 20)),
    ];

    private static List<Reading> Read(VenueFolder venue)
    {
        Thread.Sleep(StatusDelay);
        var engines = from engine in venue.Settings.Engines.SelectMany(engine => engine.Processes())
                      let status = EngineStatus.TryRead(venue, engine.Id, engine.Replica)
                      where status is { Running: true }
                      select Read(engine.Name, status.ProcessId, status.Heap);
        var gateways = from gateway in venue.Settings.Gateways
                       let status = GatewayStatus.TryRead(venue, gateway.Id)
                       where status is { Running: true }
                       select Read($"gateway {gateway.Id}", status.ProcessId, status.Heap);
        return [.. engines.Concat(gateways).OfType<Reading>()];
    }

    private static Reading? Read(string name, int processId, HeapUse heap)
    {
        try
        {
            using var process = Process.GetProcessById(processId);
            return new Reading(name, processId, process.TotalProcessorTime, process.WorkingSet64, heap);
        }
        catch (ArgumentException)
        {
            return null;
        }
    }

    private sealed record Reading(string Name, int ProcessId, TimeSpan Cpu, long MemoryBytes, HeapUse Heap);
}
