using System.Runtime.CompilerServices;
using Gavel.Protocol;

namespace Gavel.Matching;

/// <summary>What the rules ask about an order's terms.</summary>
internal static class OrderTerms
{
    public static bool IsStop(this OrderType type) => type is OrderType.Stop or OrderType.StopLimit;

    public static bool IsMarket(this OrderType type) => type is OrderType.Market or OrderType.Stop;

    public static bool IsImmediate(this TimeInForce timeInForce) =>
        timeInForce is TimeInForce.ImmediateOrCancel or TimeInForce.FillOrKill;

    public static bool IsGoodTill(this TimeInForce timeInForce) =>
        timeInForce is TimeInForce.GoodTillCancelled or TimeInForce.GoodTillDate;

    /// <summary>Day, GTC or GTD.</summary>
    public static bool IsLasting(this TimeInForce timeInForce) => timeInForce == TimeInForce.Day || timeInForce.IsGoodTill();

    /// <summary>Whether they have any of these.</summary>
    public static bool Has(this in NewOrder terms, Instructions instructions) => (terms.Instructions & instructions) != 0;

    /// <summary>A limit order with none of the instructions that need a check of their own.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsPlain(this in NewOrder terms) => 0 == ((long)terms.Type | terms.StopPrice.Mantissa | terms.ExpireNs
        | (uint)(terms.MinQuantity | terms.MaxFloor | terms.DisplayRange)
        | (long)(terms.Instructions & ~(Instructions.Expose | Instructions.QuotingPort)));

    public static Role FirstRole(this in NewOrder terms) =>
        terms.AuctionId != 0 ? Role.Response : terms.Type.IsStop() ? Role.Sleeping : Role.Ordinary;
}
