using Gavel.Venue;

namespace Gavel.Gateway.Tests;

/// <summary>
/// One command cancels more quotes than a link can report. This link keeps 64 KiB, so a command's first 64 cancels are always
/// kept, and the rest while under 256 replies are unacknowledged.
/// </summary>
public class QuoteFloodTests
{
    private const int FirstSeries = 10;

    private readonly Rig _rig = new(keptReplyBytes: 64 * 1024);
    private readonly FakeMember _maker;
    private readonly FakeMember _bystander;

    public QuoteFloodTests() => (_maker, _bystander) = (_rig.LogIn("QUOT"), _rig.LogIn("BBBB"));

    [Fact]
    public void Its_member_is_logged_out_and_no_other_loses_a_reply()
    {
        Quote(count: 2_000); // The series and answers are 2,100 replies, and the gateway acknowledges at 4,096.
        _rig.Engine(1).ReplyRoom = 0;
        _bystander.Send(Buy("bad", price: 1.005)).Send(Buy("good"));

        Purge();
        _rig.Engine(1).ReplyRoom = int.MaxValue;

        _bystander.Expect("rejected bad Z: Price is not on a valid increment", "ack good");
        _maker.Expect(
            [.. Enumerable.Repeat("quote cancelled q Buy U", 64), "logout A: Unit 1 cancelled too many quotes to report each"]);
    }

    [Fact]
    public void A_few_are_all_reported_however_far_acknowledgements_lag()
    {
        Quote(count: 64);
        for (var i = 0; i < 150; i++)
            _bystander.Send(Buy("a")).Send(Cancel("a"));

        Purge();

        _maker.Expect([.. Enumerable.Repeat("quote cancelled q Buy U", 64)]);
        _maker.Send(QuotesOf("next", Bid(1, 1.00))).Expect("quotes next A");
    }

    private void Purge() => _rig.LogIn("PURG").Send(PurgeOf("AM"));

    private void Quote(int count)
    {
        var ids = Enumerable.Range(FirstSeries, count).ToList();
        var (one, osi) = (Symbol.From("ONE"), OsiSymbol.Parse("ONE270219C00100000"));
        foreach (var id in ids)
        {
            _rig.Engine(1).Handle(new ListedSeries(id, one, osi with { Strike = Price.Cents(100 * id) }).ToAddition());
            _rig.Settle();
        }

        foreach (var update in ids.Chunk(20))
        {
            _maker.Send(QuotesOf("q", [.. update.Select(id => Bid(1, 1.00, id))]))
                .Expect("quotes q " + new string('A', update.Length));
        }
    }
}
