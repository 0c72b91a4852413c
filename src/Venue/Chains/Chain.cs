using Gavel.Protocol;

namespace Gavel.Venue;

/// <summary>A series of a chain, with its quote in whole cents. Zero is no bid, or no offer.</summary>
internal readonly record struct ChainSeries(Symbol ClassSymbol, OsiSymbol Osi, Price Bid, Price Ask)
{
    public bool IsQuoted => !Bid.IsZero || !Ask.IsZero;
}

/// <summary>The series of one file or one generated class: at least one, and each once.</summary>
/// <param name="UnderlyingPrice">Where the source gives one.</param>
/// <param name="Date">The day of the quotes, where the source gives one.</param>
internal sealed record Chain(IReadOnlyList<ChainSeries> Series, Price? UnderlyingPrice, DateOnly? Date)
{
    /// <summary>What the reader left out or could not use, in sentences for the user.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>In the order of their first series.</summary>
    public IReadOnlyList<Symbol> Classes => [.. Series.Select(series => series.ClassSymbol).Distinct()];

    /// <summary>Its date, or its first expiry if that is earlier, so that none of its series has expired.</summary>
    public DateOnly TradingDate
    {
        get
        {
            var firstExpiry = Dates.FromNumber(Series.Min(series => series.Osi.Expiry));
            return Date < firstExpiry ? Date.Value : firstExpiry;
        }
    }
}
