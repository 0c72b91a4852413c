using System.Globalization;

namespace Gavel.Protocol;

/// <summary>The arithmetic of the schema's price: a whole number of hundredths of a cent, as in BOE and PITCH.</summary>
internal partial struct Price : IEquatable<Price>, IComparable<Price>
{
    public const long PerDollar = 10_000;

    public static Price Zero => default;

    public static Price Cents(long cents) => Of(cents * (PerDollar / 100));

    public static Price Of(long mantissa) => new() { Mantissa = mantissa };

    /// <summary>Fails for more than four decimals, and for an amount too large to hold.</summary>
    public static bool TryFromDollars(decimal dollars, out Price price)
    {
        var fits = Math.Abs(dollars) < long.MaxValue / PerDollar && decimal.IsInteger(dollars * PerDollar);
        price = fits ? Of((long)(dollars * PerDollar)) : Zero;
        return fits;
    }

    public static Price Dollars(decimal dollars) =>
        TryFromDollars(dollars, out var price) ? price : throw new ArgumentOutOfRangeException(nameof(dollars));

    public readonly bool IsZero => Mantissa == 0;

    /// <summary>Rounded towards zero.</summary>
    public readonly long WholeCents => Mantissa / (PerDollar / 100);

    public readonly Price Abs() => Of(Math.Abs(Mantissa));

    public readonly decimal ToDollars() => (decimal)Mantissa / PerDollar;

    /// <summary>Two decimals, or as many more as it has: 1.10, 0.0125.</summary>
    public override readonly string ToString() => ToDollars().ToString("0.00##", CultureInfo.InvariantCulture);

    public readonly bool Equals(Price other) => Mantissa == other.Mantissa;
    public override readonly bool Equals(object? obj) => obj is Price other && Equals(other);
    public override readonly int GetHashCode() => Mantissa.GetHashCode();
    public readonly int CompareTo(Price other) => Mantissa.CompareTo(other.Mantissa);

    public static Price operator +(Price a, Price b) => Of(a.Mantissa + b.Mantissa);
    public static Price operator -(Price a, Price b) => Of(a.Mantissa - b.Mantissa);
    public static Price operator -(Price a) => Of(-a.Mantissa);
    public static Price operator *(long factor, Price a) => Of(factor * a.Mantissa);
    public static bool operator ==(Price a, Price b) => a.Mantissa == b.Mantissa;
    public static bool operator !=(Price a, Price b) => a.Mantissa != b.Mantissa;
    public static bool operator <(Price a, Price b) => a.Mantissa < b.Mantissa;
    public static bool operator >(Price a, Price b) => a.Mantissa > b.Mantissa;
    public static bool operator <=(Price a, Price b) => a.Mantissa <= b.Mantissa;
    public static bool operator >=(Price a, Price b) => a.Mantissa >= b.Mantissa;
}
