namespace Gavel.Transport.Tests;

/// <summary>Recorded sessions between two Aeron C media drivers, with one side replaced by ours.</summary>
public sealed class CaptureTests
{
    private const int Data = 1;
    private const int Nak = 2;
    private const int Setup = 5;

    [Theory]
    [InlineData("handshake-data-eos", 4, 14, 256)]
    [InlineData("fragmented", 2, 4000, 8192)]
    [InlineData("nak-retransmit", 6, 1376, 8448)]
    [InlineData("term-rotation-pad", 6, 200, 3 * 65_536 + 768)]
    public void Our_receiver_takes_the_recorded_stream_and_answers_as_the_driver_did(string name, int count, int length, long end)
    {
        var packets = Read(name);
        var (wire, start) = SessionOf(packets);
        using var rig = new ReceiverRig();
        var answers = Replay(rig, name, packets);

        Assert.Equal(Enumerable.Repeat(length, count), rig.Inbox.Texts.Select(text => text.Length));
        Assert.Equal(0, rig.Counters.InvalidDatagrams);

        // The last eight bytes of a status message are the receiver's own id.
        Assert.Equal(packets[1].Bytes[..28], answers[0][..28]);
        Assert.Equal(wire.Status(start), answers[0]);
        Assert.Equal(wire.Status(end, flags: 0x40), answers[^1]);
        Assert.Equal(
            OfType(Nak, packets.Select(packet => packet.Bytes)).Select(Convert.ToHexString).Distinct(),
            OfType(Nak, answers).Select(Convert.ToHexString).Take(1));
    }

    [Theory]
    [InlineData("handshake-data-eos", 1)]
    [InlineData("fragmented", 2)]
    [InlineData("nak-retransmit", 6)]
    [InlineData("term-rotation-pad", 6)]
    public void Our_sender_sends_the_same_bytes_as_the_driver(string name, int messagesPerBurst)
    {
        var packets = Read(name);
        var recorded = packets.Select(packet => packet.Bytes).ToArray();
        using var receiver = new ReceiverRig();
        Replay(receiver, name, packets);

        var (wire, start) = SessionOf(packets);
        using var rig = new SenderRig(wire, start);
        Assert.Equal([recorded[0]], rig.Work());
        Assert.Equal([recorded[2]], rig.Exchange(recorded[1]));

        var sent = receiver.Inbox.Texts.Chunk(messagesPerBurst).SelectMany(rig.Send).ToList();
        sent.AddRange(rig.Exchange([.. OfType(Nak, recorded)]));
        Assert.Equal(OfType(Data, recorded).Where(datagram => datagram.Length > 32), sent);

        rig.Publication.Dispose();
        Assert.Equal([OfType(Data, recorded).Last()], rig.Peer.TakeAll());
    }

    [Fact]
    public void The_recorded_greetings_are_read_as_text()
    {
        using var rig = new ReceiverRig();
        Replay(rig, "handshake-data-eos", Read("handshake-data-eos"));
        Assert.Equal(["Hello World! 0", "Hello World! 1", "Hello World! 2", "Hello World! 3"], rig.Inbox.Texts);
    }

    private static IEnumerable<byte[]> OfType(int type, IEnumerable<byte[]> datagrams) =>
        datagrams.Where(datagram => Wire.TypeOf(datagram) == type);

    private static List<byte[]> Replay(ReceiverRig rig, string name, List<(long Us, byte[] Bytes)> packets)
    {
        // In this recording the fourth to sixth packets were lost after the point of capture.
        var arrived = packets.Where((_, index) => name != "nak-retransmit" || index is < 3 or > 5);
        var fromSender = arrived.Where(packet => Wire.TypeOf(packet.Bytes) is Data or Setup);
        return [.. fromSender.SelectMany(packet => rig.At(packet.Us - packets[0].Us).Exchange(packet.Bytes))];
    }

    private static (Wire Wire, long Start) SessionOf(List<(long Us, byte[] Bytes)> packets)
    {
        int Field(int offset) => BitConverter.ToInt32(packets[0].Bytes, offset);
        return (new Wire(Field(12), Field(16), Field(20), Field(28)), (long)(Field(24) - Field(20)) * Field(28) + Field(8));
    }

    /// <summary>
    /// A pcap file is a header of 24 bytes, then packets. Ethernet, IP and UDP take the first 42 bytes of each.
    /// </summary>
    private static List<(long Us, byte[] Bytes)> Read(string name)
    {
        using var file = new BinaryReader(File.OpenRead(Repository.OutsideData($"wire/aeron-captures/{name}.pcap")));
        file.ReadBytes(24);
        var packets = new List<(long, byte[])>();
        while (file.BaseStream.Position < file.BaseStream.Length)
        {
            var (seconds, us, length, _) = (file.ReadUInt32(), file.ReadUInt32(), file.ReadInt32(), file.ReadInt32());
            packets.Add((seconds * 1_000_000L + us, file.ReadBytes(length)[42..]));
        }

        return packets;
    }
}
