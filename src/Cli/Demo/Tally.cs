using Gavel.Engine;
using Gavel.Protocol;

namespace Gavel.Cli;

/// <summary>The orders, trades and auctions of a whole venue, added up from its journals' records.</summary>
internal sealed class Tally
{
    private readonly Dictionary<long, AuctionOutcome> _auctionsById = [];
    private readonly List<AuctionOutcome> _ended = [];
    private readonly LiveInstruments _instruments = new();
    private readonly SortedDictionary<AuctionType, int> _endedByType = [];

    /// <summary>Every message from a member.</summary>
    public long Requests { get; private set; }

    /// <summary>New orders and crosses. Auction responses are orders too.</summary>
    public long Orders { get; private set; }

    /// <summary>One-sided quotes, of which an update holds up to 20.</summary>
    public long Quotes { get; private set; }

    /// <summary>Those that members sent, purges included.</summary>
    public long MassCancels { get; private set; }

    /// <summary>Rejected requests, and single quotes rejected from an update.</summary>
    public long Rejections { get; private set; }

    /// <summary>Trades in one series. Each leg fill of legging is one.</summary>
    public long Trades { get; private set; }

    /// <summary>Packages, whether they traded with complex interest or by legging.</summary>
    public long ComplexTrades { get; private set; }

    /// <summary>In every leg too.</summary>
    public long Contracts { get; private set; }

    /// <summary>Responses received before their auction's end, whether it counted or missed them.</summary>
    public long TimelyResponses { get; private set; }

    /// <summary>Counted responses that the matcher reached only after the period's end.</summary>
    public long ResponsesInGrace { get; private set; }

    public long MissedResponses { get; private set; }

    public long LateResponses { get; private set; }

    public decimal ImprovementDollars { get; private set; }

    /// <summary>The auctions that have ended, in the order in which their ends were read.</summary>
    public IReadOnlyList<AuctionOutcome> Auctions => _ended;

    /// <summary>How many have ended, of each type that has.</summary>
    public IReadOnlyDictionary<AuctionType, int> AuctionsByType => _endedByType;

    public void Add(in JournalRecord record)
    {
        AddCommand(record.Command);
        foreach (var message in new MessageList(record.Events))
            AddEvent(message, record.HandledNs);
    }

    private void AddCommand(ReadOnlySpan<byte> message)
    {
        var command = Schema.TemplateOf(message);
        if (command == Template.MassCancel && SbeReader.Read<MassCancel>(message).Kind == MassCancelKind.Disconnect)
            return;
        Requests += command.IsRequest() ? 1 : 0;
        Orders += command is Template.NewOrder or Template.NewCross or Template.NewFlexOrder ? 1 : 0;
        MassCancels += command == Template.MassCancel ? 1 : 0;
    }

    private void AddEvent(ReadOnlySpan<byte> message, long timeNs)
    {
        switch (Schema.TemplateOf(message))
        {
            case Template.OrderAccepted:
                Add(SbeReader.Read<OrderAccepted>(message));
                break;
            case Template.Rejected:
                Add(SbeReader.Read<Rejected>(message));
                break;
            case Template.QuotesAnswered:
                AddQuotes(new SbeReader(message));
                break;
            case Template.Trade:
                Add(SbeReader.Read<Trade>(message));
                break;
            case Template.ComplexTrade:
                AddPackage(new SbeReader(message));
                break;
            case Template.AuctionStarted:
                var start = SbeReader.Read<AuctionStarted>(message);
                _auctionsById.Add(start.AuctionId, new AuctionOutcome(start) { Instrument = _instruments.Find(start.Series) });
                break;
            case Template.AuctionEnded:
                var end = SbeReader.Read<AuctionEnded>(message);
                var auction = _auctionsById[end.AuctionId];
                (auction.End, auction.EndedNs) = (end, timeNs);
                _ended.Add(auction);
                _endedByType[end.Type] = _endedByType.GetValueOrDefault(end.Type) + 1;
                break;
            default:
                _instruments.Note(message);
                break;
        }
    }

    private void AddQuotes(SbeReader answer)
    {
        answer.Read<QuotesAnswered>();
        for (var left = answer.ReadGroup<QuotesAnswered.EntriesEntry>(); left > 0; left--)
        {
            Quotes++;
            Rejections += answer.ReadEntry<QuotesAnswered.EntriesEntry>().Result == QuoteResult.Rejected ? 1 : 0;
        }
    }

    private void Add(in OrderAccepted order)
    {
        if (!_auctionsById.TryGetValue(order.AuctionId, out var auction))
            return;
        TimelyResponses++;
        ResponsesInGrace += order.TimeNs >= auction.Start.EndNs ? 1 : 0;
    }

    private void Add(in Trade trade)
    {
        Trades++;
        Contracts += trade.Quantity;
        Improve(trade.AuctionId, trade.Price, trade.Quantity);
    }

    private void AddPackage(SbeReader notice)
    {
        var trade = notice.Read<ComplexTrade>();
        ComplexTrades++;
        Improve(trade.AuctionId, trade.Price, trade.Quantity);
        for (var left = notice.ReadGroup<ComplexTrade.LegsEntry>(); left > 0; left--)
        {
            // In legging a leg has no id here, because its fills follow as trades.
            var leg = notice.ReadEntry<ComplexTrade.LegsEntry>();
            Contracts += leg.ExecId == 0 ? 0 : leg.Quantity;
        }
    }

    private void Improve(long auctionId, Price price, int quantity)
    {
        if (_auctionsById.TryGetValue(auctionId, out var auction))
            ImprovementDollars += auction.Add(price, quantity);
    }

    private void Add(in Rejected rejection)
    {
        Rejections++;
        if (!_auctionsById.TryGetValue(rejection.AuctionId, out var auction))
            return;

        if (rejection.Reason == Reason.Missed)
        {
            auction.Missed++;
            MissedResponses++;
            TimelyResponses++;
        }
        else if (rejection.Reason == Reason.Late)
        {
            auction.Late++;
            LateResponses++;
        }
    }
}
