using System.Net;
using System.Net.Sockets;

namespace Gavel.Transport.Tests;

public sealed class UdpSocketTests
{
    private const long KernelNs = 1_800_000_000_500_000_000;
    private static readonly IPEndPoint AnyPort = new(IPAddress.Loopback, 0);

    private readonly DatagramBatch _batch = new(capacity: 2);

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Datagrams_come_in_batches_with_their_sender_until_the_socket_is_drained(bool portable)
    {
        var options = new UdpSocketOptions { Portable = portable };
        using UdpSocket receiver = UdpSocket.Bind(AnyPort, options), sender = UdpSocket.Bind(AnyPort, options);
        int[] lengths = [1, 0, 9000];
        foreach (var length in lengths)
            Assert.True(sender.Send(new byte[length], UdpAddress.From(receiver.LocalEndPoint)));

        var got = new List<(int, IPEndPoint)>();
        Wait.Until(() =>
        {
            receiver.Receive(_batch);
            Assert.Equal(_batch.Count < 2, _batch.IsDrained);
            for (var index = 0; index < _batch.Count; index++)
                got.Add((_batch[index].Bytes.Length, _batch[index].From.ToEndPoint()));
            return got.Count == 3;
        });
        Assert.Equal(lengths.Select(length => (length, sender.LocalEndPoint)), got);
    }

    [Fact]
    public void The_kernel_stamps_a_datagram_when_it_arrives_and_not_when_it_is_read()
    {
        Assert.SkipUnless(Libc.IsAvailable, "Only Linux stamps datagrams.");
        using var socket = UdpSocket.Bind(AnyPort);
        long beforeNs = 0, arrivedNs = 0;

        // The kernel turns stamping on a moment after it is asked to.
        Wait.Until(() =>
        {
            beforeNs = SystemClock.Instance.WallNs;
            socket.Send([1], UdpAddress.From(socket.LocalEndPoint));
            Assert.True(socket.Waitable.Poll(Wait.Patience, SelectMode.SelectRead));
            arrivedNs = SystemClock.Instance.WallNs;
            socket.Receive(_batch);
            return socket.TimestampSource == TimestampSource.Kernel;
        });
        Assert.InRange(_batch[0].StampNs, beforeNs, arrivedNs);
    }

    [Fact]
    public void Datagrams_that_overflow_the_socket_are_counted()
    {
        Assert.SkipUnless(Libc.IsAvailable, "Only Linux counts drops.");
        using var socket = UdpSocket.Bind(AnyPort, new UdpSocketOptions { ReceiveBufferBytes = 4096 });
        var (self, sent, received) = (UdpAddress.From(socket.LocalEndPoint), 0, 0);
        for (; sent < 100; sent++)
            socket.Send([1], self);

        // The count travels with the next datagram that finds room.
        Wait.Until(() =>
        {
            socket.Send([1], self);
            socket.Receive(_batch);
            return ++sent == (received += _batch.Count) + socket.ReceiveDrops;
        });
        Assert.InRange(socket.ReceiveDrops, 50, sent);
    }

    [Theory]
    [InlineData(KernelNs, 0, KernelNs, "Kernel")]
    [InlineData(KernelNs, KernelNs - 8_000, KernelNs - 8_000, "Hardware")]
    [InlineData(KernelNs, KernelNs + 37_000_000_000, KernelNs, "Kernel")]
    [InlineData(KernelNs, 86_400_000_000_000, KernelNs, "Kernel")]
    [InlineData(0, KernelNs, 0, "Clock")]
    public void A_hardware_stamp_is_used_only_if_it_keeps_system_time(long kernelNs, long hardwareNs, long stampNs, string source)
    {
        const long Second = Nanos.PerSecond;
        long[] words =
        [
            20, 1 | (40L << 32), 5,
            64, 1 | (37L << 32), kernelNs / Second, kernelNs % Second, 0, 0, hardwareNs / Second, hardwareNs % Second,
        ];
        var control = ControlData.Parse([.. words.SelectMany(BitConverter.GetBytes)]);
        Assert.Equal(new ControlData(stampNs, Enum.Parse<TimestampSource>(source), Drops: 5), control);
    }

    [Fact]
    public void A_port_in_use_is_refused()
    {
        using var first = UdpSocket.Bind(AnyPort);
        var error = Assert.Throws<SocketException>(() => UdpSocket.Bind(first.LocalEndPoint));
        Assert.Equal(SocketError.AddressAlreadyInUse, error.SocketErrorCode);
    }

    [Theory]
    [InlineData("192.0.2.1:30001")]
    [InlineData("[2001:db8::1]:443")]
    [InlineData("[fe80::1%3]:65535")]
    public void An_address_converts_both_ways(string text) =>
        Assert.Equal(IPEndPoint.Parse(text), UdpAddress.From(IPEndPoint.Parse(text)).ToEndPoint());
}
