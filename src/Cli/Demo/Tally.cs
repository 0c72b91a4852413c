using Gavel.Engine;
using Gavel.Protocol;

namespace Gavel.Cli;

/// <summary>The requests and trades of a whole venue, added up from its journals' records.</summary>
internal sealed class Tally
{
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

    public void Add(in JournalRecord record)
    {
        AddCommand(record.Command);
        foreach (var message in new MessageList(record.Events))
            AddEvent(message);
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

    private void AddEvent(ReadOnlySpan<byte> message)
    {
        switch (Schema.TemplateOf(message))
        {
            case Template.Rejected:
                Rejections++;
                break;
            case Template.QuotesAnswered:
                AddQuotes(new SbeReader(message));
                break;
            case Template.Trade:
                Trades++;
                Contracts += SbeReader.Read<Trade>(message).Quantity;
                break;
            case Template.ComplexTrade:
                AddPackage(new SbeReader(message));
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

    private void AddPackage(SbeReader notice)
    {
        notice.Read<ComplexTrade>();
        ComplexTrades++;
        for (var left = notice.ReadGroup<ComplexTrade.LegsEntry>(); left > 0; left--)
        {
            // In legging a leg has no id here, because its fills follow as trades.
            var leg = notice.ReadEntry<ComplexTrade.LegsEntry>();
            Contracts += leg.ExecId == 0 ? 0 : leg.Quantity;
        }
    }
}
