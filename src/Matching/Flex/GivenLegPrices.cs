using System.Runtime.InteropServices;
using Gavel.Protocol;

namespace Gavel.Matching;

/// <summary>The prices that the order or cross in hand gives the legs of a complex FLEX instrument. Others have none.</summary>
internal sealed class GivenLegPrices
{
    private readonly List<Price> _prices = [];
    private ComplexInstrument? _instrument;

    /// <summary>One for each leg, and zero where there is none yet.</summary>
    public ReadOnlySpan<Price> All => CollectionsMarshal.AsSpan(_prices);

    /// <summary>False if a price is invalid, is not for a FLEX leg, or is a leg's second.</summary>
    public bool AreValid { get; private set; }

    public void Begin(Series? series)
    {
        (_instrument, AreValid) = (series is { IsFlex: true } ? series as ComplexInstrument : null, true);
        CollectionsMarshal.SetCount(_prices, _instrument?.Legs.Length ?? 0);
        CollectionsMarshal.AsSpan(_prices).Clear();
    }

    public void Set(int leg, Price price)
    {
        var index = IndexOf(leg);
        AreValid &= index >= 0 && _prices[index].IsZero && Limits.CheckPrice(price, TickTable.PennyAll) == Reason.None;
        if (AreValid)
            _prices[index] = price;
    }

    /// <inheritdoc cref="FlexLegPrices.Complete"/>
    public void Complete(Price net)
    {
        if (_instrument is not null)
            FlexLegPrices.Complete(_instrument, net, CollectionsMarshal.AsSpan(_prices));
    }

    /// <summary>Takes those of an auction that is to start again.</summary>
    public void CopyFrom(Auction auction)
    {
        Begin(auction.Series);
        auction.FlexLegPrices.CopyTo(CollectionsMarshal.AsSpan(_prices));
    }

    private int IndexOf(int leg)
    {
        for (var i = 0; i < _prices.Count; i++)
        {
            if (_instrument!.Legs[i].Series is FlexSeries flex && flex.Id == leg)
                return i;
        }

        return -1;
    }
}
