using Gavel.Matching;
using Gavel.Protocol;

namespace Gavel.Simulation;

/// <summary>
/// A scenario's name for a listed series, a FLEX series or a complex instrument. An instrument's name keeps the direction in
/// which its legs were written, which may be the opposite of the matcher's.
/// </summary>
internal sealed class ScenarioSeries(string name, Symbol classSymbol)
{
    public string Name { get; } = name;
    public Symbol ClassSymbol { get; } = classSymbol;

    /// <summary>A FLEX series, or an instrument with a FLEX leg.</summary>
    public bool IsFlex { get; init; }

    /// <summary>As written. Only an instrument has any.</summary>
    public IReadOnlyList<(ScenarioSeries Series, int Ratio)> Legs { get; init; } = [];

    public bool IsComplex => Legs.Count > 0;

    public bool IsListed => !IsFlex && !IsComplex;

    /// <summary>The matcher numbers all but listed series: theirs is zero until it answers, and after delisting.</summary>
    public int Id { get; set; }

    /// <summary>Whether the matcher's instrument has every ratio negated.</summary>
    public bool Inverted { get; set; }

    /// <summary>From this name's direction to the matcher's, or back.</summary>
    public Price Orient(Price price) => Inverted ? -price : price;

    public Side Orient(Side side) => Inverted ? side.Opposite() : side;

    public (T Buy, T Sell) Orient<T>(T buy, T sell) => Inverted ? (sell, buy) : (buy, sell);

    /// <summary>A threshold on the underlying is no net price, and has no direction to change.</summary>
    public Price OrientStop(Price stop, StopTrigger trigger) => trigger == StopTrigger.SbboOrTrade ? Orient(stop) : stop;
}
