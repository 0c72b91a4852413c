using Gavel.Protocol;
using Gavel.Transport;

namespace Gavel.Venue;

internal static class LinkMessages
{
    /// <summary>Offers a message that has no groups. Returns whether the stream took it.</summary>
    public static bool TryOffer<T>(this IMessageStream stream, in T message, long reservedValue = 0)
        where T : unmanaged, ISbeMessage
    {
        var writer = new SbeWriter(stackalloc byte[SbeWriter.LengthOf<T>()]);
        writer.Write(message);
        return stream.Offer(writer.Written, reservedValue) == OfferResult.Accepted;
    }
}
