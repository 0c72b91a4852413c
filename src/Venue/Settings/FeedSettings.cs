using System.Net;

namespace Gavel.Venue;

/// <summary>An engine's PITCH feeds. The auction and opening feeds are unsequenced.</summary>
internal enum FeedKind
{
    Auction,
    Opening,
    Depth,
    Complex,
    Flex,
}

/// <summary>The addresses of a sequenced feed.</summary>
/// <param name="To">A multicast group, or one listener.</param>
/// <param name="GapsTo">The same, for messages that are sent again.</param>
/// <param name="Recovery">The TCP address at which the engine takes gap requests and spin requests.</param>
internal sealed record FeedSettings(IPEndPoint To, IPEndPoint GapsTo, IPEndPoint Recovery)
{
    /// <summary>Null if the key is absent: the engine then does not send this feed.</summary>
    public static FeedSettings? Read(JsonFields engine, string key, AddressBook addresses)
    {
        if (!engine.Has(key))
            return null;

        var fields = engine.Object(key);
        var feed = new FeedSettings(
            addresses.ReadFeed(fields, "to"), addresses.ReadFeed(fields, "gapsTo"), addresses.ReadLink(fields, "recovery"));
        fields.RefuseUnknownKeys();
        return feed;
    }
}
