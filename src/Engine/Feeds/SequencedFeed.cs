using Gavel.Protocol;
using Gavel.Protocol.Pitch;
using Gavel.Venue;

namespace Gavel.Engine;

/// <summary>The status letters last sent for a symbol.</summary>
internal readonly record struct SymbolStatus(int Series, byte Regular, byte Global)
{
    public TradingStatus ToMessage() => new()
    {
        Symbol = PitchText.Symbol(Series),
        Reserved1 = PitchText.Of<Text2>([]),
        Status = Regular,
        Reserved2 = (byte)' ',
        GthStatus = Global,
        Reserved3 = (byte)' ',
    };
}

/// <summary>
/// The depth, the complex or the FLEX feed, with all that it has told: its book, its symbols' statuses and its latest messages.
/// The publisher's thread owns it.
/// </summary>
internal sealed partial class SequencedFeed
{
    private const int ValuesPerCopyStep = 2_048;

    private readonly SeriesTable<SymbolStatus> _statuses = new();
    private SpinImage? _ordered;
    private SpinImage? _copying;

    public SequencedFeed(FeedKind kind, byte unit, FeedHistory? history = null)
    {
        (Kind, Unit, History) = (kind, unit, history ?? new FeedHistory());
        Feed = new Feed(unit, History);
        (Book, Auctions, Openings) = (new BookReports(Feed), new AuctionReports(Feed), new OpeningReports(Feed));
    }

    public FeedKind Kind { get; }
    public byte Unit { get; }
    public FeedHistory History { get; }
    public Feed Feed { get; }
    public BookReports Book { get; }
    public AuctionReports Auctions { get; }
    public OpeningReports Openings { get; }

    /// <summary>The feed that has a series or an instrument.</summary>
    public static FeedKind KindOf(int series) =>
        !SeriesIds.IsCreated(series) ? FeedKind.Depth : SeriesIds.IsFlex(series) ? FeedKind.Flex : FeedKind.Complex;

    public void Report(in SeriesStatus notice, long timeNs)
    {
        var (regular, global) = PitchCodes.Of(notice.State, notice.Session);
        var status = new SymbolStatus(notice.Series, regular, global);
        ref var told = ref _statuses.FindOrAdd(notice.Series, notice.Series, out _);
        if (told != status)
            Feed.Add((told = status).ToMessage(), timeNs);
    }

    public void Delist(int series) => _statuses.Remove(series, series, out _);

    public void EndRecord(long timeNs)
    {
        Book.Settle(timeNs);
        if (Auctions.HasEnded)
            Auctions.EndRecord(timeNs);
    }

    /// <summary>Another thread may call this, once the image that it last ordered is ready.</summary>
    public SpinImage OrderImage()
    {
        var image = new SpinImage();
        Volatile.Write(ref _ordered, image);
        return image;
    }

    /// <summary>Takes one short step of filling an image, between records. False if none is wanted.</summary>
    public bool CopySome()
    {
        if (_copying is null && Volatile.Read(ref _ordered) is not null)
        {
            _copying = Interlocked.Exchange(ref _ordered, null)!;
            (_copying.Number, _copying.Time, _copying.OrderCount) = (History.Count, Feed.Time, Book.Orders.Count);
            _statuses.BeginCopy(_copying.Statuses);
            Book.Orders.BeginCopy(_copying.Orders);
        }

        if (_copying is null)
            return false;
        _statuses.CopySome(ValuesPerCopyStep);
        Book.Orders.CopySome(ValuesPerCopyStep);
        if (!_statuses.IsCopying && !Book.Orders.IsCopying)
        {
            _copying.IsReady = true;
            _copying = null;
        }

        return true;
    }
}
