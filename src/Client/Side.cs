namespace Gavel.Client;

/// <summary>A side of the market.</summary>
public enum Side
{
    /// <summary>Buys; in a complex instrument, buys the legs whose ratio is positive and sells the others.</summary>
    Buy,

    /// <summary>Sells; in a complex instrument, the reverse of buying it.</summary>
    Sell,
}
