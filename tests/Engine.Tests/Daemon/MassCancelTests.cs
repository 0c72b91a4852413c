using Gavel.Protocol;
using Gavel.Venue;
using static Gavel.Engine.Tests.Requests;

namespace Gavel.Engine.Tests;

public sealed class MassCancelTests
{
    [Fact]
    public void The_status_counts_each_firms_mass_cancels_and_what_they_cancelled()
    {
        using var rig = new EngineRig().Start();
        rig.Gateway.Send(
            Buy("b1", 1, 1.00m), Quote([1, 2]), CancelAll(MassCancelKind.MassCancel), CancelAll(MassCancelKind.MassCancel),
            Buy("b2", 1, 1.00m), CancelAll(MassCancelKind.Purge),
            Buy("b3", 1, 1.00m, port: 2), CancelAll(MassCancelKind.Disconnect, port: 2));
        rig.Until(() => rig.Gateway.Story.Count(text => text == nameof(MassCancelled)) == 4);

        var status = rig.Stop();

        Assert.Equal(
            [
                new("FRM1", MassCancels: new(Count: 2, Cancelled: 3), Purges: new(Count: 1, Cancelled: 1), Disconnects: default),
                new("FRM2", MassCancels: default, Purges: default, Disconnects: new(Count: 1, Cancelled: 1)),
            ],
            status.Firms);
        Assert.Equal(
            ["NewOrder 3", "QuoteUpdate 1", "MassCancel 4", "LinkHello 2"], status.Messages.Select(m => $"{m.Type} {m.Count}"));
    }

    /// <summary>The gateway lists a port's open orders, so it must still hear of those.</summary>
    [Fact]
    public void The_quotes_of_a_quiet_mass_cancel_are_journalled_but_not_sent()
    {
        using var rig = new EngineRig().Start();
        rig.Gateway.Send(Buy("b1", 1, 1.00m), Quote([1, 2]), CancelAll(MassCancelKind.MassCancel, quiet: Flag.Yes));
        rig.Until(() => rig.Gateway.Story.Contains(nameof(MassCancelled)));
        rig.Stop();

        Assert.Equal(
            ["accepted b1", nameof(QuotesAnswered), nameof(OrderCancelledQuietly), nameof(MassCancelled)], rig.Gateway.Story);
        Assert.Equal([1, 2], rig.Journalled<QuoteCancelled>(Template.QuoteCancelled).Select(quote => quote.Series));
    }

    [Fact]
    public void A_mass_cancel_of_two_hundred_thousand_quotes_is_one_record_and_reaches_the_gateway_whole()
    {
        const int Quotes = 200_000;
        const int LargestUpdate = 20;
        var series = Enumerable.Range(1, Quotes);
        var osi = OsiSymbol.Parse("XYZ270115C00100000");
        using var rig = new EngineRig
        {
            UsesRealClock = true,
            RingSize = 16_384,
            Series = [.. series.Select(id => new ListedSeries(id, EngineRig.Xyz, osi with { Strike = Price.Cents(id) }))],
        }.Start();

        foreach (var updates in series.Chunk(LargestUpdate).Chunk(1000))
        {
            rig.Gateway.Send(updates.Select(update => Quote(update)));
            rig.UntilReplies(updates.Length);
            rig.Gateway.Replies.Clear();
        }

        rig.Gateway.Send(CancelAll(MassCancelKind.MassCancel));
        rig.UntilReplies(Quotes + 1);

        var status = rig.Stop();
        Assert.Equal(Quotes, rig.Gateway.Story.TakeWhile(text => text == nameof(QuoteCancelled)).Count());
        Assert.Equal(nameof(MassCancelled), rig.Gateway.Replies[^1].Text);
        Assert.Equal((Quotes, 0, 0), (status.Firms[0].MassCancels.Cancelled, status.RepliesUndelivered, status.Refused));
        Assert.Equal(new JournalAudit(status.JournalRecords, Difference: null), JournalAudit.Run(rig.JournalFolder));
    }
}
