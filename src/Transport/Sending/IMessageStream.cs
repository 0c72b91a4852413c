namespace Gavel.Transport;

/// <summary>The sending end of an ordered stream, as the protocol above it sees it.</summary>
internal interface IMessageStream
{
    bool IsConnected { get; }

    /// <summary>How many times it has become connected. A change means that what was sent before may never arrive.</summary>
    int Connections { get; }

    OfferResult Offer(ReadOnlySpan<byte> message, long reservedValue = 0);
}
