using System.Net;
using BenchmarkDotNet.Attributes;
using Gavel.Gateway;
using Gavel.OrderHandler;
using Gavel.Protocol;
using Gavel.Protocol.Boe;
using Gavel.Venue;

namespace Gavel.Benchmarks;

/// <summary>What a gateway does for one order, apart from its sockets.</summary>
public class GatewayCases
{
    private readonly SymbolLookup _symbols;
    private readonly OrderDirectory _directory = new();
    private readonly BoeNewOrder _order = new()
    {
        ClOrdID = ClOrdId.From("b"),
        Symbol = BoeText.Of<Text8>(FeedSymbol.Of(1)),
        Side = BoeSide.Buy,
        OrderQty = 10,
        OrdType = BoeOrdType.Limit,
        Price = Price.Cents(100),
        Capacity = Capacity.Firm,
        OpenClose = BoeOpenClose.Open,
    };

    public GatewayCases()
    {
        var series = RehearsalStage.Series;
        var (catalog, nowhere) = (new SeriesCatalog([series]), new IPEndPoint(IPAddress.Loopback, 0));
        var engine = new EngineSettings { Id = 1, Classes = [series.ClassSymbol], Link = nowhere, AuctionFeed = nowhere };
        _symbols = new SymbolLookup(catalog, new SeriesUnits([engine], catalog));
    }

    [Benchmark]
    public int TranslateOrder() => OrderTranslation.Translate(_order, _symbols, out var request) is { } fault
        ? throw new InvalidOperationException(fault)
        : request.Series;

    [Benchmark]
    public void ListAndUnlistName()
    {
        _directory.Claim(_order.ClOrdID, unit: 1);
        _directory.Opened(_order.ClOrdID, unit: 1);
        _directory.Release(_order.ClOrdID);
        _directory.Closed(_order.ClOrdID, unit: 1);
    }
}
