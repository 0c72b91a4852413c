using Gavel.Protocol;

namespace Gavel.Matching;

/// <summary>Rule 5.32(a): who trades with an incoming order, among those resting at one price.</summary>
internal sealed class BookAllocation(Ledger ledger)
{
    private readonly ProRata<Order> _proRata = new();

    /// <summary>Trades until the order is filled or the level is empty.</summary>
    public void Allocate(Order incoming, OrderQueue level, OptionClass optionClass)
    {
        if (optionClass.HasCustomerPriority)
            FillPriorityCustomers(incoming, level);
        if (optionClass.Algorithm == BaseAlgorithm.PriceTime)
            FillByTime(incoming, level);
        else
            FillProRata(incoming, level);
    }

    private void FillPriorityCustomers(Order incoming, OrderQueue level)
    {
        foreach (var resting in level)
        {
            if (incoming.Leaves == 0 || !level.HasPriorityCustomer)
                return;
            if (resting.IsPriorityCustomer)
                ledger.Trade(incoming, resting, Math.Min(incoming.Leaves, resting.Leaves), level.Price);
        }
    }

    private void FillByTime(Order incoming, OrderQueue level)
    {
        while (incoming.Leaves > 0 && !level.IsEmpty)
            ledger.Trade(incoming, level.First, Math.Min(incoming.Leaves, level.First.Leaves), level.Price);
    }

    private void FillProRata(Order incoming, OrderQueue level)
    {
        if (incoming.Leaves == 0)
            return;
        _proRata.Clear();
        foreach (var resting in level)
            _proRata.Add(resting, resting.Leaves, resting.Priority);
        foreach (var claim in _proRata.Share(incoming.Leaves))
        {
            if (claim.Share > 0)
                ledger.Trade(incoming, claim.Holder, claim.Share, level.Price);
        }
    }
}
