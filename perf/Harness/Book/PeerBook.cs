using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Gavel.Venue;

namespace Gavel.Perf;

/// <summary>
/// Another engine, behind the C interface that the public workload's adapters export. While it is timed, calls into it skip the
/// runtime's transition, and its reports go to a C function that drops them: it pays nothing for being hosted here.
/// </summary>
internal sealed unsafe class PeerBook
{
    // create, push, drain, flush and destroy. An adapter calls only the second.
    private const int TransportSlots = 5;
    private const int PushSlot = 1;

    private static List<Report> Kept = [];

    private readonly nint* _transport = (nint*)NativeMemory.AllocZeroed(TransportSlots, (nuint)sizeof(nint));
    private readonly nint[] _handlers;
    private readonly nint _flush;
    private readonly Message[] _messages;
    private readonly Message[] _cancelAll;

    /// <exception cref="BadInputException">It is no such library.</exception>
    public PeerBook(string path, WorkloadMessage[] workload)
    {
        if (!OperatingSystem.IsLinux() || !NativeLibrary.TryLoad(Path.GetFullPath(path), out var library))
            throw new BadInputException($"{path} cannot be loaded as a Linux shared library.");
        nint Export(string name) => NativeLibrary.TryGetExport(library, name, out var address)
            ? address
            : throw new BadInputException($"{path} is not an adapter of the public workload: it does not export {name}.");

        Name = Path.GetFileNameWithoutExtension(path);
        _handlers = [Export("engine_on_new_order"), Export("engine_on_cancel"), Export("engine_on_modify")];
        _flush = Export("engine_flush");
        _messages = Array.ConvertAll(workload, Message.Of);
        _cancelAll = [.. _messages.Where(one => one.Action == WorkloadAction.New).Select(one => one.AsCancel())];

        // The function "abs" takes the sink, which is 1, and so says that the report was taken.
        _transport[PushSlot] = NativeLibrary.GetExport(NativeLibrary.GetMainProgramHandle(), "abs");
        ((delegate* unmanaged<ulong, nint*, nint, void>)Export("engine_init"))(0, _transport, 1);
    }

    public string Name { get; }

    public void Run() => Run(_messages);

    /// <summary>Cancels what a run left, so that the peer stays as warm as the matcher does.</summary>
    public void Empty() => Run(_cancelAll);

    public List<Report> RunForReports()
    {
        Kept = [];
        _transport[PushSlot] = (nint)(delegate* unmanaged<nint, NativeReport*, int>)&Keep;
        fixed (Message* first = _messages)
        {
            for (var message = first; message < first + _messages.Length; message++)
                ((delegate* unmanaged<void*, void>)_handlers[(int)message->Action])(&message->OrderId);
        }

        ((delegate* unmanaged<void>)_flush)();
        return Kept;
    }

    [UnmanagedCallersOnly]
    private static int Keep(nint sink, NativeReport* report)
    {
        Kept.Add(report->Type == ReportType.Trade
            ? new(report->Type, report->Sequence, report->TakerId, 0, report->Price, report->Quantity, report->MakerId)
            : new(report->Type, report->Sequence, report->OrderId, report->Side, report->Price, report->Quantity));
        return 1;
    }

    private void Run(Message[] messages)
    {
        for (var start = 0; start < messages.Length; start += Measure.SliceLength)
            RunSlice(messages.AsSpan(start, Math.Min(Measure.SliceLength, messages.Length - start)));
        ((delegate* unmanaged<void>)_flush)();
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void RunSlice(Span<Message> messages)
    {
        fixed (Message* first = messages)
        {
            for (var message = first; message < first + messages.Length; message++)
                ((delegate* unmanaged[SuppressGCTransition]<void*, void>)_handlers[(int)message->Action])(&message->OrderId);
        }
    }

    /// <summary>From its order id on, this is the interface's new order, cancel and modify alike.</summary>
    [StructLayout(LayoutKind.Sequential, Size = 40)]
    private struct Message
    {
        public WorkloadAction Action;
        public long OrderId;
        public long Sequence;
        public long Price;
        public int Quantity;
        public byte Side;
        public byte Ioc;

        public static Message Of(WorkloadMessage message) => new()
        {
            Action = message.Action,
            OrderId = message.OrderId,
            Sequence = message.Sequence,
            Price = message.Price,
            Quantity = message.Quantity,
            Side = message.Side,
            Ioc = message.Ioc,
        };

        public readonly Message AsCancel() => this with { Action = WorkloadAction.Cancel };
    }

    [StructLayout(LayoutKind.Sequential, Size = 64)]
    private readonly record struct NativeReport(
        ReportType Type, byte Side, long Sequence, long OrderId, long Price, int Quantity, long MakerId, long TakerId);
}
