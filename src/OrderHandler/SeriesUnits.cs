using Gavel.Protocol;
using Gavel.Venue;

namespace Gavel.OrderHandler;

/// <summary>The engine of each series: the one that has its class.</summary>
internal sealed class SeriesUnits
{
    private readonly Dictionary<Symbol, int> _unitByClass;
    private readonly byte[] _unitBySeries;

    public SeriesUnits(IEnumerable<EngineSettings> engines, SeriesCatalog catalog)
    {
        _unitByClass = engines.SelectMany(engine => engine.Classes, (engine, symbol) => (symbol, engine.Id)).ToDictionary();
        _unitBySeries = new byte[catalog.Select(series => series.Id).DefaultIfEmpty().Max() + 1];
        foreach (var series in catalog)
            _unitBySeries[series.Id] = (byte)_unitByClass[series.ClassSymbol];
    }

    /// <summary>Zero if there is no such series.</summary>
    public int UnitOf(int series) => (uint)series < _unitBySeries.Length ? _unitBySeries[series] : 0;

    /// <summary>Zero if there is no such class.</summary>
    public int UnitOf(Symbol classSymbol) => _unitByClass.GetValueOrDefault(classSymbol);
}
