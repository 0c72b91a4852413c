namespace Gavel.Protocol;

/// <summary>
/// The venue numbers its listed series from 1. An engine numbers what members create on it, complex instruments and FLEX series,
/// above those. Such an id tells its engine and its kind, so that an order handler needs no table of them.
/// </summary>
internal static class SeriesIds
{
    public const int HighestListed = (1 << UnitShift) - 1;
    public const int HighestNumber = ComplexBit - 1;

    private const int UnitShift = 24;
    private const int FlexBit = 1 << 23;
    private const int ComplexBit = 1 << 22;

    public static int Created(int unit, bool isComplex, bool isFlex, int number) =>
        (unit << UnitShift) | (isFlex ? FlexBit : 0) | (isComplex ? ComplexBit : 0) | number;

    public static bool IsCreated(int id) => id > HighestListed;

    public static bool IsComplex(int id) => IsCreated(id) && (id & ComplexBit) != 0;

    /// <summary>A FLEX series, or a complex instrument with a FLEX leg.</summary>
    public static bool IsFlex(int id) => IsCreated(id) && (id & FlexBit) != 0;

    /// <summary>The engine that created it.</summary>
    public static int UnitOf(int createdId) => createdId >> UnitShift;
}
