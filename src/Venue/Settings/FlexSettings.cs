namespace Gavel.Venue;

/// <summary>What may differ by class in FLEX trading (Rules 4.21 and 5.72 to 5.74).</summary>
internal sealed record FlexSettings
{
    /// <summary>Whether a series may have its strike and prices in percentages of the underlying's close.</summary>
    public bool Percentages { get; init; } = true;

    /// <summary>Whether its initiator may cancel a FLEX AIM or FLEX SAM.</summary>
    public bool MayCancelCross { get; init; } = true;

    public static FlexSettings Read(JsonFields fields)
    {
        var settings = new FlexSettings
        {
            Percentages = fields.Bool("percentages", byDefault: true),
            MayCancelCross = fields.Bool("mayCancelCross", byDefault: true),
        };
        fields.RefuseUnknownKeys();
        return settings;
    }
}
