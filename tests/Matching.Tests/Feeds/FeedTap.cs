using Gavel.Engine;
using Gavel.Protocol.Pitch;

namespace Gavel.Matching.Tests.Feeds;

/// <summary>Hands on each datagram of a feed, having checked its header.</summary>
internal sealed class FeedTap(Action<byte[]> take) : IFeedSink
{
    public long Sent { get; private set; }

    public void Send(ReadOnlySpan<byte> datagram)
    {
        Assert.InRange(datagram.Length, UnitHeader.Size, 1472);
        Assert.Equal(datagram.Length, new PitchReader(datagram).Header.Length);
        Sent++;
        take(datagram.ToArray());
    }
}
