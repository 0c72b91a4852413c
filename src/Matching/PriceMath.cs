using Gavel.Protocol;

namespace Gavel.Matching;

internal static class PriceMath
{
    public static Price Midpoint(Price bid, Price offer) => Price.Of((bid + offer).Mantissa / 2);

    public static Price Percent(this Price price, int percent) => Price.Of(price.Mantissa * percent / 100);

    public static Price Clamp(this Price price, int lowestCents, int highestCents) =>
        Price.Of(Math.Clamp(price.Mantissa, Price.Cents(lowestCents).Mantissa, Price.Cents(highestCents).Mantissa));
}
