using System.Buffers.Binary;

namespace Gavel.Protocol;

/// <summary>The kinds of message, by the ranges of template ids that the schema sets out.</summary>
internal static class MessageKinds
{
    public static bool IsRequest(this Template template) => (int)template is >= 1 and < 100;

    public static bool IsReply(this Template template) => (int)template is >= 200 and < 300;

    public static bool IsNotice(this Template template) => (int)template is >= 300 and < 400;

    /// <summary>The notices that tell nothing but what the feeds show.</summary>
    public static bool IsDisplay(this Template template) => template is >= Template.OrderShown and <= Template.SeriesStatus;

    /// <summary>Whether a reply takes the next of its port's numbers, so that it can be replayed, as in BOE.</summary>
    public static bool IsSequenced(this Template reply) => reply is not (Template.Rejected or Template.QuotesAnswered
        or Template.QuoteCancelled or Template.OrderCancelledQuietly or Template.MassCancelled or Template.RiskWasReset
        or Template.PortPurged or Template.QuoteCancelsShed);

    public static bool IsMarketData(this Template template) => template is Template.AwayQuote or Template.LastSale
        or Template.UnderlyingPrice or Template.UnderlyingState or Template.FeedState;

    /// <summary>The port of a request or a reply.</summary>
    public static ushort PortOf(ReadOnlySpan<byte> message) =>
        BinaryPrimitives.ReadUInt16LittleEndian(message[SbeWriter.HeaderLength..]);

    public static void Readdress(Span<byte> reply, ushort port) =>
        BinaryPrimitives.WriteUInt16LittleEndian(reply[SbeWriter.HeaderLength..], port);
}
