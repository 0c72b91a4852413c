using System.Net;
using System.Net.Sockets;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Gavel.Transport;

/// <summary>Reads a batch of datagrams with their <c>SO_TIMESTAMPING</c> stamps in one <c>recvmmsg</c>.</summary>
internal sealed unsafe class LinuxUdpSocket : UdpSocket
{
    private const int ForceReceiveBuffer = 33;
    private const int StampInHardware = 4;
    private const int StampInKernel = 8;
    private const int ReportKernelStamp = 16;
    private const int ReportHardwareStamp = 64;

    private readonly int _descriptor;
    private readonly Libc.MessageHeader[] _headers =
        GC.AllocateArray<Libc.MessageHeader>(DatagramBatch.MaxCapacity, pinned: true);
    private readonly Envelope[] _envelopes = GC.AllocateArray<Envelope>(DatagramBatch.MaxCapacity, pinned: true);
    private DatagramBatch? _preparedFor;

    public LinuxUdpSocket(Socket socket, UdpSocketOptions options)
        : base(socket)
    {
        _descriptor = (int)socket.Handle;

        // Only a privileged process may pass net.core.rmem_max; any other keeps the buffer that it has.
        TrySet(ForceReceiveBuffer, options.ReceiveBufferBytes);
        TrySet(ControlData.QueueOverflow, 1);
        if (TrySet(ControlData.Timestamping, StampInHardware | StampInKernel | ReportKernelStamp | ReportHardwareStamp))
            TimestampSource = TimestampSource.Kernel;
    }

    public override void Receive(DatagramBatch batch)
    {
        ObjectDisposedException.ThrowIf(Waitable.SafeHandle.IsClosed, this);
        if (batch != _preparedFor)
            Prepare(batch);

        batch.Clear();
        var headers = (Libc.MessageHeader*)Unsafe.AsPointer(ref _headers[0]);
        var result = Libc.ReceiveMessages(_descriptor, headers, batch.Capacity, Libc.DontWait, null);
        var count = Libc.CheckCount(result, "recvmmsg");
        batch.IsDrained = result < 0 ? Marshal.GetLastPInvokeError() == Libc.WouldBlock : count < batch.Capacity;

        for (var index = 0; index < count; index++)
        {
            ref var header = ref _headers[index];
            var control = ControlData.Parse(new ReadOnlySpan<byte>(header.Control, (int)header.ControlLength));
            var from = UdpAddress.Read(new ReadOnlySpan<byte>(header.Address, UdpAddress.MaxLength), IsV6);
            batch.Add(new Datagram(batch.Slot(index)[..header.ReceivedLength], from, control.StampNs, control.Source));

            TimestampSource = control.Source;
            if (control.Drops is { } drops)
                ReceiveDrops += drops - (uint)ReceiveDrops;

            // The kernel has replaced these with the lengths that it used.
            header.AddressLength = UdpAddress.MaxLength;
            header.ControlLength = ControlData.MaxLength;
        }
    }

    protected override bool Send(ReadOnlySpan<byte> datagram, SocketAddress to)
    {
        ObjectDisposedException.ThrowIf(Waitable.SafeHandle.IsClosed, this);
        fixed (byte* bytes = datagram, address = to.Buffer.Span)
            return Libc.SendTo(_descriptor, bytes, datagram.Length, Libc.DontWait, address, to.Size) == datagram.Length;
    }

    private bool TrySet(int option, int value) =>
        Libc.SetSocketOption(_descriptor, ControlData.SocketLevel, option, &value, sizeof(int)) == 0;

    /// <summary>Points the headers at the batch's slots. All the arrays are pinned, so the pointers stay good.</summary>
    private void Prepare(DatagramBatch batch)
    {
        for (var index = 0; index < batch.Capacity; index++)
        {
            var envelope = (Envelope*)Unsafe.AsPointer(ref _envelopes[index]);
            envelope->Vector.Start = (byte*)Unsafe.AsPointer(ref batch.Slot(index).Span[0]);
            envelope->Vector.Length = batch.SlotLength;
            _headers[index] = new Libc.MessageHeader
            {
                Address = envelope->Address,
                AddressLength = UdpAddress.MaxLength,
                Vectors = &envelope->Vector,
                VectorCount = 1,
                Control = envelope->Control,
                ControlLength = ControlData.MaxLength,
            };
        }

        _preparedFor = batch;
    }

    /// <summary>What one header points to, apart from the datagram's bytes.</summary>
    [StructLayout(LayoutKind.Sequential)]
    private struct Envelope
    {
        public Libc.IoVector Vector;
        public fixed byte Control[ControlData.MaxLength];
        public fixed byte Address[UdpAddress.MaxLength];
    }
}
