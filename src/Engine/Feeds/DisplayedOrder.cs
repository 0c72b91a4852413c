using Gavel.Protocol;
using Gavel.Protocol.Pitch;

namespace Gavel.Engine;

/// <summary>An order or quote as a feed shows it.</summary>
internal struct DisplayedOrder
{
    public long Id;
    public Price Price;

    /// <summary>At one price, the lower number is ahead.</summary>
    public long Rank;
    public int Series;
    public int Quantity;
    public Side Side;
    public bool IsCustomer;

    /// <summary>Adds it in the shortest form that it fits. Only the expanded form can tell of a Priority Customer.</summary>
    public readonly void AddTo<TWriter>(TWriter writer) where TWriter : struct, IMessageWriter
    {
        if (IsCustomer)
        {
            writer.Add(new AddOrderExpanded
            {
                OrderId = Id,
                Side = PitchCodes.Of(Side),
                Quantity = (uint)Quantity,
                Symbol = PitchText.WideSymbol(Series),
                Price = Price,
                AddFlags = PitchCodes.Displayed,
                ParticipantId = PitchText.Of<Text4>([]),
                CustomerIndicator = PitchCodes.Customer,
                ClientId = PitchText.Of<Text4>([]),
                Reserved = PitchText.Of<Text5>([]),
            });
        }
        else if (FitsShortForm(Series, Quantity, Price, out var cents))
        {
            writer.Add(new AddOrderShort
            {
                OrderId = Id,
                Side = PitchCodes.Of(Side),
                Quantity = (ushort)Quantity,
                Symbol = PitchText.Symbol(Series),
                Price = cents,
                AddFlags = PitchCodes.Displayed,
            });
        }
        else
        {
            writer.Add(new AddOrderLong
            {
                OrderId = Id,
                Side = PitchCodes.Of(Side),
                Quantity = (uint)Quantity,
                Symbol = PitchText.Symbol(Series),
                Price = Price,
                AddFlags = PitchCodes.Displayed,
            });
        }
    }

    /// <summary>Prices are signed on the feeds of what members create.</summary>
    public static bool FitsShortForm(int series, int quantity, Price price, out ShortPrice cents) =>
        ShortPrice.TryFrom(price, signed: SeriesIds.IsCreated(series), out cents) && quantity <= ushort.MaxValue;
}

/// <summary>Takes messages for a feed or for a spin.</summary>
internal interface IMessageWriter
{
    void Add<T>(in T message) where T : unmanaged, IPitchMessage;
}
