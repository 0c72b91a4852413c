using Gavel.Client;
using Gavel.Engine;
using Gavel.Gateway;
using Gavel.Protocol;
using Rejected = Gavel.Protocol.Rejected;

namespace Gavel.Faults;

/// <summary>All that one engine's journal says, from its first record.</summary>
internal sealed class History
{
    private readonly byte[] _boe = new byte[1024];

    public History(JournalFolder folder)
    {
        using var reader = JournalReader.Open(folder);
        for (long lastNs = 0; reader.TryRead(out var record); lastNs = record.HandledNs)
        {
            if (record.Sequence != ++Records || record.HandledNs < lastNs)
                throw new FaultFoundException($"record {record.Sequence} is out of order in {folder.Path}");
            Read(record);
        }
    }

    public long Records { get; }

    /// <summary>The numbered replies, as their members should see them.</summary>
    public List<(long Record, ushort Port, Report Report)> Reports { get; } = [];

    public Dictionary<string, Handled> Handled { get; } = [];

    public Dictionary<long, Auction> Auctions { get; } = [];

    private void Read(in JournalRecord record)
    {
        var refusal = Reason.None;
        foreach (var message in new MessageList(record.Events))
        {
            var template = Schema.TemplateOf(message);
            if (template.IsReply() && template.IsSequenced())
            {
                ReplyEncoder.Write(message, default, _boe);
                Reports.Add((record.Sequence, MessageKinds.PortOf(message), ReportReader.Read(_boe)!));
            }

            if (template == Template.Rejected)
                refusal = SbeReader.Read<Rejected>(message).Reason;
            else if (template == Template.AuctionStarted)
                Start(new SbeReader(message).Read<AuctionStarted>());
            else if (template == Template.AuctionEnded)
                End(SbeReader.Read<AuctionEnded>(message), record);
        }

        if (Requests.IdOf(record.Command) is not { } id)
            return;
        var isOrder = Schema.TemplateOf(record.Command) == Template.NewOrder;
        var auctionId = isOrder ? SbeReader.Read<NewOrder>(record.Command).AuctionId : 0;
        if (!Handled.TryAdd(id, new Handled(record.Sequence, record.ReceivedNs, auctionId, refusal)))
            throw new FaultFoundException($"{id} was applied twice, in records {Handled[id].Record} and {record.Sequence}");
    }

    private void Start(in AuctionStarted started)
    {
        if (!Auctions.TryAdd(started.AuctionId, new Auction(started.EndNs)))
            throw new FaultFoundException($"auction {started.AuctionId} started twice");
    }

    private void End(in AuctionEnded ended, in JournalRecord record)
    {
        if (Auctions.GetValueOrDefault(ended.AuctionId) is not { Cause: null } auction)
            throw new FaultFoundException($"auction {ended.AuctionId} ended in record {record.Sequence}, and was not running");
        Auctions[ended.AuctionId] = auction with { Cause = ended.Cause, EndedNs = record.HandledNs, EndRecord = record.Sequence };
    }
}

/// <summary>A member's request in the journal.</summary>
internal sealed record Handled(long Record, long ReceivedNs, long AuctionId, Reason Refusal);

/// <param name="EndNs">The end of its period.</param>
internal sealed record Auction(long EndNs, AuctionEndCause? Cause = null, long EndedNs = 0, long EndRecord = 0);
