using Gavel.Matching;
using Gavel.Protocol;
using Gavel.Venue;

namespace Gavel.Engine;

// The format of the feeds' snapshot: each part's Persist, which both saves and loads it.
internal sealed partial class FeedSet
{
    private readonly List<SequencedFeed> _switchedOn = [];

    /// <summary>
    /// Saves what the feeds have told, between two records, or loads it into a new set. The messages kept for gap requests are
    /// not saved, nor are the symbol mappings. A feed that has been switched off since is dropped.
    /// </summary>
    /// <exception cref="InvalidDataException">What is being loaded was not saved by a set of feeds.</exception>
    public void Persist(Archive archive)
    {
        foreach (var (symbol, isClosed) in archive.Each(_isClosedByClass.ToList()))
            _isClosedByClass[archive.Value(symbol)] = archive.Value(isClosed);
        Symbols.Persist(archive);
        Auction.Persist(archive);
        if (archive.Value(Opening is not null))
            (Opening ?? new UnsequencedFeed(unit: 0)).Persist(archive);
        foreach (var kind in (ReadOnlySpan<FeedKind>)[FeedKind.Depth, FeedKind.Complex, FeedKind.Flex])
        {
            if (archive.Value(this[kind] is not null))
                (this[kind] ?? new SequencedFeed(kind, unit: 0)).Persist(archive);
            else if (this[kind] is { } feed)
                _switchedOn.Add(feed);
        }

        if (archive.IsLoading)
            AdvanceTradingDate(Auction.TradingDate);
    }

    /// <summary>After a load, each feed that the snapshot lacked begins by telling all that stands in the matcher.</summary>
    public void BeginNewFeeds(Matcher matcher, long timeNs)
    {
        foreach (var feed in _switchedOn)
        {
            foreach (var message in Symbols.Created.Where(id => Of(id) == feed).Order().SelectMany(Symbols.DefinitionOf))
                feed.Feed.AddEncoded(message, timeNs);
            foreach (var status in matcher.Statuses.Where(status => Of(status.Series) == feed))
                feed.Report(status, timeNs);
            foreach (var order in matcher.DisplayedBook().Where(order => Of(order.Series) == feed))
                feed.Book.Show(order with { DisplayId = order.OrderId }, timeNs);
        }

        _switchedOn.Clear();
    }
}

internal sealed partial class SymbolTable
{
    public void Persist(Archive archive)
    {
        foreach (var saved in archive.Each(Created.Order().ToList()))
        {
            var id = archive.Value(saved);
            byte[][] definition = [.. archive.Each(DefinitionOf(saved)).Select(message => Persist(archive, message))];
            if (archive.IsLoading)
                Add(id, definition);
        }
    }

    private static byte[] Persist(Archive archive, byte[]? message)
    {
        var length = archive.Value((byte)(message?.Length ?? 0));
        archive.Bytes(message ??= new byte[length]);
        return message;
    }
}

internal sealed partial class UnsequencedFeed
{
    public int TradingDate => _feed.TradingDate;

    /// <summary>It tells the time afresh in each run.</summary>
    public void Persist(Archive archive)
    {
        AdvanceTradingDate(archive.Value(TradingDate));
        _openings.Persist(archive);
    }
}

internal sealed partial class SequencedFeed
{
    public void Persist(Archive archive)
    {
        History.Persist(archive);
        Feed.Persist(archive);
        Openings.Persist(archive);
        Book.Persist(archive);
        _statuses.Persist(archive, static (Archive archive, ref SymbolStatus status) =>
        {
            status = new(archive.Value(status.Series), archive.Value(status.Regular), archive.Value(status.Global));
            return status.Series;
        });
    }
}

internal sealed partial class FeedHistory
{
    public void Persist(Archive archive)
    {
        var stored = archive.Value(_count);
        if (archive.IsLoading)
            (_count, _first, NextSequence) = (stored, stored + 1, SequenceOf(stored + 1));
    }
}

internal sealed partial class Feed
{
    public int TradingDate => _tradingDate;

    /// <summary>For a sequenced feed, after its history.</summary>
    public void Persist(Archive archive)
    {
        archive.Field(ref _tradingDate);
        archive.Field(ref _nextSecondNs);
        Time = new FeedTime(archive.Value(Time.Second), archive.Value(Time.Midnight), archive.Value(Time.TradingDate));
        if (archive.IsLoading)
            _nextToSend = history!.NextSequence;
    }
}

internal sealed partial class OpeningReports
{
    public void Persist(Archive archive) => archive.Table(_widthTenthsByClass, archive.Value);
}

internal sealed partial class BookReports
{
    public void Persist(Archive archive)
    {
        archive.Field(ref _lastRank);
        Orders.Persist(archive, static (Archive archive, ref DisplayedOrder order) =>
        {
            archive.Field(ref order.Id);
            archive.Field(ref order.Price);
            archive.Field(ref order.Rank);
            archive.Field(ref order.Series);
            archive.Field(ref order.Quantity);
            archive.Field(ref order.Side);
            archive.Field(ref order.IsCustomer);
            return order.Series;
        });
    }
}

internal sealed partial class SeriesTable<T>
{
    /// <summary>Saves or loads a value, and returns its series.</summary>
    public delegate int PersistValue(Archive archive, ref T value);

    public void Persist(Archive archive, PersistValue persist)
    {
        var count = archive.Count(Count);
        if (archive.IsLoading)
        {
            for (T value = default; count > 0; count--)
            {
                var key = archive.Value(0L);
                FindOrAdd(persist(archive, ref value), key, out _) = value;
            }

            return;
        }

        foreach (ref var part in _parts.AsSpan())
        {
            foreach (ref var slot in part.Slots)
            {
                if (slot.IsFree)
                    continue;
                archive.Value(slot.Key);
                persist(archive, ref slot.Value.Value);
            }
        }
    }
}
