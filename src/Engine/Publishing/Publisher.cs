using Gavel.Protocol;
using Gavel.Transport;
using Gavel.Venue;

namespace Gavel.Engine;

/// <summary>Releases journalled events: replies to the gateways, notices to the feed. The journal's thread owns it.</summary>
internal sealed class Publisher(
    (GatewayLink Link, Publication Stream)[] links, EngineState state, IEnumerable<PortSettings> ports) : IDutyCycle
{
    public OperatorDesk? Operators { get; init; }

    public Outcomes Outcomes { get; } = new(ports);

    public long RepliesWaiting => links.Sum(pair => pair.Link.Waiting);

    public long RepliesUndelivered => state.Links.RepliesToUnknownPorts + links.Sum(pair => pair.Link.Undelivered);

    /// <summary>How many times a gateway has turned out to have replies that are no longer in the journal.</summary>
    public long GatewaysAhead => links.Sum(pair => pair.Link.TimesAhead);

    /// <summary>A gateway is there, and has not yet been sent everything.</summary>
    public bool IsSending => links.Any(pair => pair.Link.IsSending || pair.Stream is { IsConnected: true, HasUnsent: true });

    public long NextDeadlineNs
    {
        get
        {
            var deadlineNs = long.MaxValue;
            foreach (var (_, stream) in links)
                deadlineNs = Math.Min(deadlineNs, stream.NextDeadlineNs);
            return deadlineNs;
        }
    }

    public void Attach(WaitSet waits)
    {
        foreach (var (_, stream) in links)
            stream.Attach(waits);
    }

    public int DoWork()
    {
        // A stream's work may connect it or make room in it, and then its link has more to offer.
        var work = 0;
        foreach (var (link, stream) in links)
            work += link.Send() + stream.DoWork() + link.Send();
        return work + state.Feeds.DoWork();
    }

    /// <summary>The replies leave in the next <see cref="DoWork"/>, and then the feeds' last datagrams.</summary>
    public void Publish(RecordBatch batch)
    {
        foreach (var record in batch)
        {
            foreach (var message in new MessageList(record.Events))
            {
                Outcomes.Count(message);
                state.Feeds.Prefetch(message);
            }
        }

        foreach (var record in batch)
        {
            state.Note(record);
            if (record.Source == JournalRecord.OperatorSource)
                AnswerOperator(record);
            else if (record.LinkSequence == 0)
                TellLink(record);
        }
    }

    private void TellLink(in JournalRecord record)
    {
        foreach (var (link, _) in links)
        {
            if (link.Gateway == record.Source)
                link.Take(record.Command);
        }
    }

    private void AnswerOperator(in JournalRecord record)
    {
        if (Operators?.Answer(record) == true && Schema.TemplateOf(record.Command) == Template.AddSeries)
            state.Feeds.Symbols.Add(ListedSeries.Of(SbeReader.Read<AddSeries>(record.Command)));
    }
}
