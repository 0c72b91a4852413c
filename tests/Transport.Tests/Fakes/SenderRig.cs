using System.Text;

namespace Gavel.Transport.Tests;

/// <summary>A real publication, to which a test plays the receiver.</summary>
internal sealed class SenderRig : IDisposable
{
    private readonly Wire _wire;
    private readonly long _start;

    public SenderRig(Wire wire, long start = 0)
    {
        (_wire, _start, Socket, Peer) = (wire, start, Network.Bind(1), Network.Bind(2));
        var options = new PublicationOptions
        {
            Mtu = 1408,
            TermLength = wire.TermLength,
            SessionId = wire.Session,
            InitialTermId = wire.InitialTerm,
            StartPosition = start,
        };
        Publication = new Publication(Socket, Peer.LocalEndPoint, wire.Stream, Network.Clock, options);
    }

    public FakeNetwork Network { get; } = new();
    public FakeSocket Socket { get; }
    public FakeSocket Peer { get; }
    public Publication Publication { get; }

    public SenderRig Connect(int window = 32_768)
    {
        Work();
        Exchange(_wire.Status(_start, window));
        return this;
    }

    public OfferResult Offer(string text, long reserved = 0) => Publication.Offer(Encoding.Latin1.GetBytes(text), reserved);

    /// <summary>Offers messages that must be accepted, and gives what is then sent.</summary>
    public byte[][] Send(params IEnumerable<string> texts)
    {
        foreach (var text in texts)
            Assert.Equal(OfferResult.Accepted, Offer(text));
        return Work();
    }

    /// <summary>Lets time pass, runs one duty cycle, and gives what was sent.</summary>
    public byte[][] Work(long afterUs = 0)
    {
        Network.Advance(afterUs * 1000);
        Publication.DoWork();
        return Peer.TakeAll();
    }

    /// <summary>Lets datagrams arrive, and gives the answer 200 µs later, by when the publication has looked.</summary>
    public byte[][] Exchange(params byte[][] datagrams)
    {
        foreach (var datagram in datagrams)
            Peer.Send(datagram, Socket.Address);
        return Work(afterUs: 200);
    }

    public void Dispose() => Publication.Dispose();
}
