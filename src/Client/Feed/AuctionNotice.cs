using Gavel.Protocol;

namespace Gavel.Client;

/// <summary>An auction has started.</summary>
/// <param name="Type">The feed tells a SCOA as a COA.</param>
/// <param name="Series">A series, or a complex instrument.</param>
/// <param name="Side">The auctioned order's. A response takes the other.</param>
/// <param name="Price">Zero where the exchange does not tell it. A net price is signed.</param>
/// <param name="Period">How long after its start the auction takes responses.</param>
/// <param name="End">When that is, by the exchange's clock. Null until a Time message has been read.</param>
internal readonly record struct AuctionNotice(
    long AuctionId, AuctionType Type, int Series, Side Side, int Quantity, Price Price, TimeSpan Period, DateTime? End);
