namespace Gavel.Client;

/// <summary>A series or a complex instrument, as the feeds define it.</summary>
/// <param name="Symbol">The six characters by which the feeds and BOE name it.</param>
/// <param name="Underlying">Its class.</param>
public sealed record Instrument(string Symbol, string Underlying)
{
    /// <summary>Unpadded, as in XYZ270115C00100000. Null for a complex instrument, or a FLEX strike in percent.</summary>
    public string? Osi { get; init; }

    /// <summary>Those of a complex instrument; none for a series.</summary>
    public IReadOnlyList<Leg> Legs { get; init; } = [];

    /// <summary>Whether it is a FLEX series, or has one as a leg.</summary>
    public bool IsFlex { get; init; }
}
