using System.Net;

namespace Gavel.Transport.Tests;

/// <summary>Both ends on real sockets and the real clock.</summary>
public sealed class LoopbackTests
{
    private static readonly long PatienceNs = (long)Wait.Patience.TotalNanoseconds;

    private readonly EngineClock _clock = new(SystemClock.Instance);

    [Theory]
    [InlineData(false, 16 << 20)]
    [InlineData(true, 16 << 20)]
    [InlineData(false, 32 << 10)]
    public void A_stream_crosses_between_two_blocking_threads(bool portable, int socketBufferBytes)
    {
        var options = new UdpSocketOptions { Portable = portable, ReceiveBufferBytes = socketBufferBytes };
        using var link = new Link(_clock, options, termLength: 256 << 10) { ToSend = 5_000 };
        using var sender = new DutyCycleRunner("sender", _clock, IdleStrategy.Backoff, link.Sender) { Portable = portable };
        using var receiver = new DutyCycleRunner("receiver", _clock, IdleStrategy.Backoff, link.Receiver) { Portable = portable };
        sender.Start();
        receiver.Start();

        Wait.Until(() => link.Received == 5_000 || sender.Completion.IsFaulted);
        Assert.Equal((5_000, 0), (link.Received, link.Wrong));
        if (portable)
            Assert.Equal(TimestampSource.Clock, link.Subscription.TimestampSource);
    }

    [Fact]
    public void Nothing_is_allocated_once_warm()
    {
        Assert.SkipUnless(Libc.IsAvailable, "The portable sockets make no such promise.");
        using var link = new Link(_clock, new UdpSocketOptions(), termLength: 256 << 10);
        using var waits = WaitSet.Create();
        link.Sender.Attach(waits);
        link.Receiver.Attach(waits);

        long BytesAllocatedBy(int messages)
        {
            var (before, giveUpNs) = (GC.GetAllocatedBytesForCurrentThread(), _clock.NowNs + PatienceNs);
            for (link.ToSend += messages; link.Received < link.ToSend && _clock.NowNs < giveUpNs; waits.Wait(0))
                _ = link.Sender.DoWork() + link.Receiver.DoWork();
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        BytesAllocatedBy(messages: 5_000);
        Assert.Equal(0, BytesAllocatedBy(messages: 20_000));
        Assert.Equal((25_000, 0), (link.Received, link.Wrong));
    }

    /// <summary>Sends numbered messages, every hundredth of them in fragments, and checks them as they come.</summary>
    private sealed class Link : IMessageHandler, IDisposable
    {
        private readonly byte[] _message = new byte[20_000];
        private int _sent;

        public Link(EngineClock clock, UdpSocketOptions options, int termLength)
        {
            var socket = UdpSocket.Bind(new IPEndPoint(IPAddress.Loopback, 0), options);
            var publishing = new PublicationOptions { TermLength = termLength, ReceiverTimeoutNs = PatienceNs };
            Subscription = new Subscription(socket, [1], clock, new SubscriptionOptions { SenderTimeoutNs = PatienceNs });
            Publication = Publication.Open(socket.LocalEndPoint, 1, clock, publishing, options);
            Sender = new Cycle(Send, () => Publication.NextDeadlineNs, Publication.Attach);
            Receiver = new Cycle(() => Subscription.Poll(this), () => Subscription.NextDeadlineNs, Subscription.Attach);
        }

        public Publication Publication { get; }
        public Subscription Subscription { get; }
        public IDutyCycle Sender { get; }
        public IDutyCycle Receiver { get; }
        public int ToSend { get; set; }
        public int Received { get; private set; }
        public int Wrong { get; private set; }

        public bool OnMessage(in InboundMessage message)
        {
            var isRight = message.ReservedValue == Received && message.Bytes.Length == LengthOf(Received)
                && message.Bytes[0] == (byte)Received && message.Bytes[^1] == (byte)Received;
            Wrong += isRight ? 0 : 1;
            Received++;
            return true;
        }

        public void Dispose()
        {
            Publication.Dispose();
            Subscription.Dispose();
        }

        private static int LengthOf(int number) => number % 100 == 0 ? 20_000 : 100;

        private int Send()
        {
            var work = Publication.DoWork();
            for (; _sent < ToSend; _sent++)
            {
                _message[0] = _message[LengthOf(_sent) - 1] = (byte)_sent;
                if (Publication.Offer(_message.AsSpan(0, LengthOf(_sent)), _sent) != OfferResult.Accepted)
                    break;
            }

            return work;
        }
    }
}
