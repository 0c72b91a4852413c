namespace Gavel.Matching.Tests.Model;

// What is listed, what is open, and the markets outside the exchange.
internal sealed partial class Audit
{
    private readonly Dictionary<Symbol, DefineClass> _classes = [];
    private readonly Dictionary<Symbol, ClassStatus> _statuses = [];
    private readonly Dictionary<int, ListSeries> _listings = [];
    private readonly Dictionary<int, Strategy> _strategies = [];
    private readonly HashSet<int> _open = [];
    private readonly HashSet<Efid> _appointedEverywhere = [];
    private readonly Dictionary<(int Series, Side Side), decimal?> _away = [];

    public IReadOnlyDictionary<int, Strategy> Strategies => _strategies;

    /// <summary>The ids of the listed series, the FLEX series and the instruments.</summary>
    public IEnumerable<int> Listed => _listings.Keys;

    public ClassStatus StatusOf(Symbol symbol) => _statuses.GetValueOrDefault(symbol);

    public bool IsOpen(int series) =>
        SeriesIds.IsFlex(series) ? StatusOf(_listings[series].ClassSymbol).State == ClassState.Open : _open.Contains(series);

    private DefineClass ClassOf(int series) => _classes[_listings[series].ClassSymbol];

    private Session SessionOf(int series) => StatusOf(_listings[series].ClassSymbol).Session;

    private decimal? Away(int series, Side side) => _away.GetValueOrDefault((series, side));

    private bool IsInSession(Ticket order) => SessionOf(order.Series) switch
    {
        _ when order.Place is Place.Response or Place.Cross || SeriesIds.IsFlex(order.Series)
            || order.Terms.Sessions == Sessions.All => true,
        Session.Regular => true,
        Session.Curb => order.Terms.Sessions == Sessions.RegularAndCurb,
        _ => false,
    };

    private bool IsOnBook(Ticket order) => order.Place == Place.Book && IsOpen(order.Series) && IsInSession(order);

    private void Learn(object command)
    {
        switch (command)
        {
            case DefineClass settings:
                _classes[settings.Symbol] = settings;
                break;
            case DefineFirm { AppointedEverywhere: Flag.Yes } firm:
                _appointedEverywhere.Add(firm.Firm);
                break;
            case ListSeries listing:
                _listings[listing.Series] = listing;
                _open.Add(listing.Series);
                break;
            case AwayQuote quote:
                (_away[(quote.Series, Side.Buy)], _away[(quote.Series, Side.Sell)]) = (quote.Bid.OrNone(), quote.Ask.OrNone());
                break;
        }
    }

    private void FollowMarket(Message message)
    {
        switch (message.Body)
        {
            case ClassStatus e:
                FollowStatus(e);
                break;
            case SeriesOpened e:
                FollowOpening(e.Series);
                break;
            case FlexSeriesListed e:
                _listings[e.Series] = new() { Series = e.Series, ClassSymbol = e.ClassSymbol };
                break;
            case InstrumentListed e:
                var legs = message.All<InstrumentListed.LegsEntry>()
                    .Select(leg => new StrategyLeg(_listings[leg.Series], leg.Ratio));
                _strategies[e.Series] = new(e.Series, _classes[e.ClassSymbol], [.. legs]);
                _listings[e.Series] = new() { Series = e.Series, ClassSymbol = e.ClassSymbol };
                if (e.Open == Flag.Yes)
                    FollowOpening(e.Series);
                break;
            case InstrumentDelisted e:
                Require(Live.All(order => order.Series != e.Series), "nothing is delisted that has an order");
                Require(_listings.Remove(e.Series), "only what is listed is delisted");
                _strategies.Remove(e.Series);
                break;
            case OrderCarried e:
                Require(Find(e.OrderId, e.ClOrdId).Leaves == e.Leaves, "a carried order keeps its quantity");
                Reached.Add(SeriesIds.IsComplex(e.Series) ? "complex carried" : "carried");
                break;
        }
    }

    private void FollowStatus(ClassStatus status)
    {
        _statuses[status.ClassSymbol] = status;
        var all = _listings.Values.Where(listing => listing.ClassSymbol == status.ClassSymbol).Select(listing => listing.Series);
        if (status.OpenSeries == 0 || status.State == ClassState.Halted)
            _open.ExceptWith(all);
        foreach (var series in status.State == ClassState.Closed ? all : [])
            (_away[(series, Side.Buy)], _away[(series, Side.Sell)]) = (null, null);
    }

    /// <summary>What has queued arrives afresh.</summary>
    private void FollowOpening(int series)
    {
        if (_strategies.TryGetValue(series, out var strategy) && !strategy.IsFlex)
            Require(strategy.Legs.All(leg => IsOpen(leg.Series)), "an instrument opens after its legs");
        _open.Add(series);
        _opened.Add(series);
        foreach (var order in Live.Where(order => order.Series == series && order.Place == Place.Book))
            Position(order);
    }
}
