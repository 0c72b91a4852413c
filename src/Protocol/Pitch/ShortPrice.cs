namespace Gavel.Protocol.Pitch;

/// <summary>Whole cents in two bytes: unsigned on the depth feed, signed on the complex and FLEX feeds.</summary>
internal readonly record struct ShortPrice(ushort Cents)
{
    public Price ToPrice(bool signed) => Price.Cents(signed ? (short)Cents : Cents);

    /// <summary>False if the price is not in whole cents, or is out of range.</summary>
    public static bool TryFrom(Price price, bool signed, out ShortPrice narrow)
    {
        narrow = new ShortPrice((ushort)price.WholeCents);
        return narrow.ToPrice(signed) == price;
    }
}
