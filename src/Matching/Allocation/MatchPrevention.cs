using Gavel.Protocol;

namespace Gavel.Matching;

/// <summary>Rule 5.6(c), match trade prevention. Both orders must ask for it, and the incoming order's mode decides.</summary>
internal sealed class MatchPrevention(Members members, Ledger ledger, Reports reports)
{
    /// <summary>They have the same owner at the same level, and not two different groups.</summary>
    public bool AreSameParty(Order one, Order other) =>
        one.HasMtp && other.HasMtp && one.Mtp.Level == other.Mtp.Level
        && (one.Mtp.Group == other.Mtp.Group || one.Mtp.Group == 0 || other.Mtp.Group == 0)
        && (one.Mtp.Level == MtpLevel.Efid ? one.Efid == other.Efid : members.OwnerOf(one).Firm == members.OwnerOf(other).Firm);

    /// <summary>A cross is guarded only against its responses.</summary>
    public bool Applies(Order incoming, Order resting) => AreSameParty(incoming, resting) && incoming.Role != Role.Paired;

    /// <summary>If the two may not trade, cancels one or both of them, and returns true.</summary>
    public bool Prevents(Order incoming, Order resting)
    {
        if (!Applies(incoming, resting))
            return false;

        var (mode, difference) = (incoming.Mtp.Mode, incoming.Leaves - resting.Leaves);
        var (cancelsResting, cancelsIncoming) = mode switch
        {
            MtpMode.CancelNewest => (false, true),
            MtpMode.CancelOldest => (true, false),
            MtpMode.CancelBoth => (true, true),
            MtpMode.CancelSmallest => (difference >= 0, difference <= 0),

            // A larger resting order is decremented only if it agreed to that itself.
            _ => (difference >= 0 || !Decrements(resting.Mtp.Mode), difference <= 0),
        };

        var smaller = Math.Min(incoming.Leaves, resting.Leaves);
        Settle(resting, cancelsResting, mode, smaller);
        Settle(incoming, cancelsIncoming, mode, smaller);
        return true;
    }

    private static bool Decrements(MtpMode mode) => mode is MtpMode.Decrement or MtpMode.DecrementLeaves;

    private void Settle(Order order, bool isCancelled, MtpMode mode, int smaller)
    {
        if (isCancelled)
        {
            ledger.Cancel(order, Reason.SelfMatch);
        }
        else if (Decrements(mode))
        {
            ledger.Reduce(order, smaller);
            order.Quantity -= mode == MtpMode.Decrement ? smaller : 0;
            reports.Restated(order, Restatement.Decremented);
        }
    }
}
