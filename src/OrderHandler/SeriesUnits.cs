using Gavel.Protocol;
using Gavel.Venue;

namespace Gavel.OrderHandler;

/// <summary>The engine of each series: the one that has its class, or that created it.</summary>
internal sealed class SeriesUnits
{
    private readonly Dictionary<Symbol, int> _unitByClass;
    private readonly HashSet<int> _units;
    private readonly Dictionary<OsiSymbol, int> _addedByOsi = [];
    private byte[] _unitBySeries;

    public SeriesUnits(IEnumerable<EngineSettings> engines, SeriesCatalog catalog)
    {
        _unitByClass = engines.SelectMany(engine => engine.Classes, (engine, symbol) => (symbol, engine.Id)).ToDictionary();
        _units = [.. _unitByClass.Values];
        _unitBySeries = new byte[catalog.Select(series => series.Id).DefaultIfEmpty().Max() + 1];
        foreach (var series in catalog)
            _unitBySeries[series.Id] = (byte)_unitByClass[series.ClassSymbol];
    }

    /// <summary>Takes in a series that an operator has listed on this engine. False if it cannot be that engine's.</summary>
    public bool TryAdd(int unit, ListedSeries series)
    {
        if (UnitOf(series.ClassSymbol) != unit || series.Id is < 1 or > SeriesIds.HighestListed)
            return false;
        if (series.Id >= _unitBySeries.Length)
            Array.Resize(ref _unitBySeries, series.Id + 1);
        _unitBySeries[series.Id] = (byte)unit;
        _addedByOsi[series.Osi] = series.Id;
        return true;
    }

    /// <summary>The id of a series that was listed after the gateway started, or zero.</summary>
    public int FindAdded(OsiSymbol osi) => _addedByOsi.GetValueOrDefault(osi);

    /// <summary>Zero if there is no such series. Only its engine knows whether a created one exists.</summary>
    public int UnitOf(int series)
    {
        if ((uint)series < _unitBySeries.Length)
            return _unitBySeries[series];
        return _units.Contains(SeriesIds.UnitOf(series)) ? SeriesIds.UnitOf(series) : 0;
    }

    /// <summary>Zero if there is no such class.</summary>
    public int UnitOf(Symbol classSymbol) => _unitByClass.GetValueOrDefault(classSymbol);
}
