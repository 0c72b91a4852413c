using System.Globalization;
using Gavel.Matching;
using Gavel.Protocol;
using Gavel.Venue;

namespace Gavel.Perf;

/// <summary>
/// An engine's queue on a virtual clock, whose messages are made as they are reached: quotes and mass cancels, an AIM every
/// 10 ms and a response every 3 ms. They cost what the filing says, and come in bursts that outlast a grace of 100 ms.
/// </summary>
internal sealed class BusyMarket(VenueFolder venue, long messages, long startNs) : IInbox
{
    private const long Microsecond = 1_000;
    private const long Millisecond = 1_000_000;
    private const int BurstEvery = 200_000;
    private const int BurstLength = 25_000;
    private const int MassCancelEvery = 1_000;
    private const int RememberedAuctions = 11;

    private readonly int[] _series =
        [.. venue.Series.Where(series => series.Osi.PutOrCall == PutOrCall.Call).Select(series => series.Id).Take(100)];

    // The first is the broker's.
    private readonly PortSettings[] _ports = [.. venue.Settings.Ports.Where(port => port.Role == PortRole.Order)];
    private readonly List<(AuctionStarted Notice, long AtNs)> _auctions = [];
    private readonly Random _random = new(1);
    private readonly byte[] _command = new byte[512];
    private int _length;
    private long _taken;
    private long _receivedNs = startNs;
    private long _nextCrossNs;
    private long _nextResponseNs;

    public long NowNs { get; private set; } = startNs;

    public long WatermarkNs => NowNs;

    public bool IsFinished => _taken == messages;

    public long Auctions { get; private set; }

    public bool TryPeek(out Arrival next)
    {
        next = default;
        if (IsFinished || _receivedNs > NowNs)
            return false;
        if (_length == 0)
            _length = WriteNext();
        next = new Arrival(_command.AsSpan(0, _length), _receivedNs, _receivedNs, source: 1, linkSequence: _taken + 1);
        return true;
    }

    public void Pop()
    {
        NowNs += (Schema.TemplateOf(_command) == Template.MassCancel ? 190 : 10) * Microsecond;
        var isInBurst = ++_taken % BurstEvery >= BurstEvery - BurstLength;
        _receivedNs += isInBurst ? Microsecond : _random.NextInt64(200 * Microsecond);
        _length = 0;
    }

    /// <summary>Lets the clock run to the next message, or to the given time if that is sooner.</summary>
    public void Idle(long notPastNs) => NowNs = IsFinished ? notPastNs : Math.Min(_receivedNs, notPastNs);

    public void Hear(in AuctionStarted notice)
    {
        if (++Auctions > RememberedAuctions)
            _auctions.RemoveAt(0);
        _auctions.Add((notice, NowNs));
    }

    private int WriteNext()
    {
        var writer = new SbeWriter(_command);
        var maker = _ports[_random.Next(1, _ports.Length)];
        var id = ClOrdId.From(_taken.ToString(CultureInfo.InvariantCulture));
        if (_receivedNs >= _nextCrossNs)
        {
            WriteCross(ref writer, id);
        }
        else if (_receivedNs >= _nextResponseNs && AnyHeardOf() is { } auction)
        {
            WriteResponse(ref writer, maker, id, auction);
        }
        else if (_taken % MassCancelEvery == 0)
        {
            writer.Write(new MassCancel { Port = maker.Id, Firm = maker.Firm, Id = id });
            writer.WriteGroup<MassCancel.CustomGroupsEntry>(0);
        }
        else
        {
            writer.Write(new QuoteUpdate { Port = maker.Id, Efid = maker.Firm, Id = id });
            var series = _series[_random.Next(_series.Length)];
            writer.WriteEntries<QuoteUpdate.EntriesEntry>(1)[0] =
                new() { Series = series, Side = Side.Sell, Price = Price.Cents(120), Quantity = 10 };
        }

        return writer.Written.Length;
    }

    /// <summary>One of the latest auctions, unless it started after the next message was sent.</summary>
    private AuctionStarted? AnyHeardOf() =>
        _auctions[_random.Next(_auctions.Count)] is var (notice, atNs) && atNs < _receivedNs ? notice : null;

    private void WriteCross(ref SbeWriter writer, ClOrdId id)
    {
        _nextCrossNs = _receivedNs + (10 * Millisecond);
        var cross = new NewCross
        {
            Port = _ports[0].Id,
            Efid = _ports[0].Firm,
            ClOrdId = id,
            Capacity = Capacity.Customer,
            Series = _series[Auctions % _series.Length],
            Quantity = 50,
            Price = Price.Cents(110),
        };
        writer.WriteCross(
            cross, [new() { ClOrdId = ClOrdId.From($"c{_taken}"), Efid = cross.Efid, Quantity = 50, Capacity = Capacity.Firm }]);
    }

    private void WriteResponse(ref SbeWriter writer, PortSettings maker, ClOrdId id, in AuctionStarted auction)
    {
        _nextResponseNs = _receivedNs + (3 * Millisecond);
        writer.Write(new NewOrder
        {
            Port = maker.Id,
            Efid = maker.Firm,
            ClOrdId = id,
            Capacity = Capacity.MarketMaker,
            AuctionId = auction.AuctionId,
            Series = auction.Series,
            Side = Side.Sell,
            Price = Price.Cents(105),
            Quantity = 10,
        });
    }
}
