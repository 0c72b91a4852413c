using Gavel.Protocol;
using Gavel.Protocol.Pitch;

namespace Gavel.Engine;

/// <summary>
/// The timed messages of the PITCH auction feed. The matcher's thread announces auctions and the publisher's reports how they
/// ended, and all else. Both count from the same Time message, hence the lock; plain trading never takes it.
/// </summary>
internal sealed class AuctionFeed(IFeedSink sink, byte unit, int tradingDate)
{
    private const long NsPerSecond = 1_000_000_000;

    /// <summary>More than a TimeReference, a Time and the longest message without legs take together.</summary>
    private const int RoomForOneEvent = 128;

    private readonly Lock _lock = new();
    private readonly PitchWriter _writer = new(unit);
    private long _second;
    private uint _midnight;

    /// <summary>Goes out at once, so that a slow journal does not eat the response period. The feed has no FLEX.</summary>
    public void Announce(in AuctionStarted auction, long timeNs)
    {
        if (auction.Type.IsFlex())
            return;

        var notice = new AuctionNotification
        {
            AuctionId = auction.AuctionId,
            AuctionType = PitchCodes.Of(auction.Type, auction.AllOrNone == Flag.Yes),
            Side = PitchCodes.Of(auction.Side),
            Price = auction.PricePublic == Flag.Yes ? auction.Price : Price.Zero,
            Contracts = (uint)auction.Quantity,
            CustomerIndicator = auction.Customer == Flag.Yes ? PitchCodes.Customer : PitchCodes.NotCustomer,
        };
        FeedSymbol.Write(auction.Series, notice.Symbol);
        PitchText.Write([], notice.ParticipantId);
        PitchText.Write([], notice.ClientId);

        lock (_lock)
        {
            notice.TimeOffset = BeginEvent(timeNs);
            notice.AuctionEndOffset = OffsetOf(auction.EndNs);
            _writer.Add(notice);
            Send();
        }
    }

    /// <summary>Goes out at the next <see cref="Flush"/>.</summary>
    public void Add(AuctionTrade trade, long timeNs)
    {
        lock (_lock)
            _writer.Add(trade with { TimeOffset = BeginEvent(timeNs) });
    }

    /// <summary>Goes out at the next <see cref="Flush"/>.</summary>
    public void AddCancel(long auctionId, long timeNs)
    {
        lock (_lock)
            _writer.Add(new AuctionCancel { TimeOffset = BeginEvent(timeNs), AuctionId = auctionId });
    }

    /// <summary>Goes out when its datagram is full, or at the next <see cref="Flush"/>. So do the three below.</summary>
    public void Add(OptionsAuctionUpdate update, long timeNs)
    {
        lock (_lock)
            _writer.Add(update with { TimeOffset = BeginEvent(timeNs) });
    }

    public void Add(AuctionSummary summary, long timeNs)
    {
        lock (_lock)
            _writer.Add(summary with { TimeOffset = BeginEvent(timeNs) });
    }

    public void Add(WidthUpdate width, long timeNs)
    {
        lock (_lock)
            _writer.Add(width with { TimeOffset = BeginEvent(timeNs) });
    }

    public void Add(Instrument instrument, long timeNs)
    {
        lock (_lock)
        {
            if (_writer.Room < RoomForOneEvent + ComplexInstrumentDefinition.MaxLength)
                Send();
            InstrumentReports.Write(_writer, instrument, BeginEvent(timeNs));
        }
    }

    /// <summary>A later date than the feed's goes out in a TimeReference, ahead of the next event.</summary>
    public void AdvanceTradingDate(int date)
    {
        lock (_lock)
        {
            if (date > tradingDate)
                (tradingDate, _midnight) = (date, 0);
        }
    }

    public void Flush()
    {
        lock (_lock)
            Send();
    }

    /// <summary>Sends the TimeReference at the first call, and at the first after each midnight.</summary>
    public void KeepDay(long nowNs)
    {
        if (EasternTime.MidnightBefore(nowNs / NsPerSecond) == Volatile.Read(ref _midnight))
            return;
        lock (_lock)
        {
            BeginEvent(nowNs);
            Send();
        }
    }

    /// <summary>Makes room for an event, writes the time messages that must precede it, and returns its offset.</summary>
    private uint BeginEvent(long timeNs)
    {
        if (_writer.Room < RoomForOneEvent)
            Send();
        if (timeNs / NsPerSecond > _second || _midnight == 0)
            BeginSecond(timeNs);
        return OffsetOf(timeNs);
    }

    private void BeginSecond(long timeNs)
    {
        _second = Math.Max(_second, timeNs / NsPerSecond);
        var seconds = EasternTime.SecondsSinceMidnight(_second);
        var midnight = EasternTime.MidnightBefore(_second);
        if (midnight != _midnight)
        {
            _midnight = midnight;
            _writer.Add(new TimeReference
            {
                MidnightReference = midnight,
                Time = seconds,
                TimeOffset = OffsetOf(timeNs),
                TradeDate = (uint)tradingDate,
            });
        }

        _writer.Add(new Time { Seconds = seconds, EpochTime = (uint)_second });
    }

    // A trade that a notice has overtaken into the next second takes that second's start: the feed's time never goes back.
    private uint OffsetOf(long timeNs) => (uint)Math.Clamp(timeNs - (_second * NsPerSecond), 0, uint.MaxValue);

    private void Send()
    {
        if (!_writer.IsEmpty)
            sink.Send(_writer.Block);
        _writer.Clear();
    }
}
