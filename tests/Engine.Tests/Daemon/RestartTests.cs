using System.Net;
using Gavel.Protocol;
using Gavel.Transport;
using Gavel.Venue;
using Microsoft.Extensions.Logging.Abstractions;
using static Gavel.Engine.Tests.Requests;

namespace Gavel.Engine.Tests;

public sealed class RestartTests : IDisposable
{
    private readonly EngineRig _rig = new EngineRig().Start();

    private string FirstSegment => new JournalFolder(_rig.JournalFolder).SegmentPath(1);

    public void Dispose() => _rig.Dispose();

    [Fact]
    public void A_restart_recovers_the_book_and_the_ports_numbers()
    {
        _rig.Gateway.Send(Buy("first", 5, 1.00m), Buy("bad", 0, 1.00m), Buy("second", 5, 1.00m), Sell("s1", 2, 1.00m, port: 2));
        _rig.UntilReplies(6);

        _rig.Start();
        _rig.Gateway.Send(Sell("s2", 4, 1.00m, port: 2));
        _rig.UntilReplies(5);

        Assert.Equal(new() { [1] = 3, [2] = 2 }, _rig.Gateway.Welcome);
        Assert.Equal(
            [
                new(2, 3, "accepted s2"),
                new(1, 4, "executed first 3@1.00"),
                new(2, 4, "executed s2 3@1.00"),
                new(1, 5, "executed second 1@1.00"),
                new(2, 5, "executed s2 1@1.00"),
            ],
            _rig.Gateway.Replies);
        Assert.Null(JournalAudit.Run(_rig.JournalFolder).Difference);
    }

    [Fact]
    public void An_interrupted_auction_is_cancelled_and_its_members_are_told_once_the_link_is_up()
    {
        var auction = _rig.StartAuction();
        _rig.Gateway.Send(Respond("r", auction, 1.05m));
        _rig.UntilReplies(1);

        _rig.Start();

        Assert.Equal(
            [
                new(1, 2, "cancelled agency AuctionCancelled"),
                new(1, 3, "cancelled contra AuctionCancelled"),
                new(2, 2, "cancelled r AuctionCancelled"),
            ],
            _rig.Gateway.Missed.Where(reply => reply.Sequence > 1));
        Assert.Single(_rig.Feed.Starting($"cancel {auction} "));
        Assert.Null(JournalAudit.Run(_rig.JournalFolder).Difference);
    }

    [Fact]
    public void The_id_of_an_auction_whose_record_was_torn_is_not_used_again()
    {
        var announced = _rig.StartAuction();
        _rig.Stop();
        FaultyDisk.ForgetSyncs(_rig.JournalFolder);
        EditJournal(bytes => bytes[..^10]);

        _rig.Start();

        Assert.Empty(_rig.Journalled<AuctionStarted>(Template.AuctionStarted));
        Assert.True(_rig.StartAuction() > announced);
    }

    [Fact]
    public void The_engine_clock_resumes_no_earlier_than_the_journal()
    {
        _rig.Gateway.Send(Buy("before", 1, 1.00m));
        _rig.UntilReplies(1);
        _rig.Stop();
        _rig.Clock.StepMs(-3_600_000);

        _rig.Start();
        _rig.Gateway.Send(Buy("after", 1, 1.00m));
        _rig.UntilReplies(1);

        var accepted = _rig.Journalled<OrderAccepted>(Template.OrderAccepted);
        Assert.True(accepted[1].ReceivedNs >= accepted[0].TimeNs && accepted[1].TimeNs >= accepted[1].ReceivedNs);
    }

    [Fact]
    public void Damage_refuses_the_start_and_leaves_the_journal_as_it_was()
    {
        _rig.Stop();
        var damaged = EditJournal(bytes => [.. bytes[..90], (byte)~bytes[90], .. bytes[91..]]);

        AssertRefused($"{FirstSegment} is damaged at offset 24");
        Assert.Equal(damaged, File.ReadAllBytes(FirstSegment));
    }

    [Fact]
    public void A_new_series_is_listed_and_one_without_orders_may_go()
    {
        _rig.Gateway.Send(Buy("b", 1, 1.00m), Sell("s", 1, 1.00m), Buy("c", 1, 1.00m), Cancel("c"));
        _rig.UntilReplies(6);
        var records = _rig.Stop().JournalRecords;
        _rig.Series = [_rig.Series[1], EngineRig.Listed(3, "XYZ270115C00105000")];

        _rig.StartAlone();

        // StartEngine, LinkPorts, DefineClass, and one ListSeries.
        Assert.Equal(records + 4, _rig.Stop().JournalRecords);
    }

    [Theory]
    [InlineData(1, "XYZ270115C00200000")]
    [InlineData(5, "XYZ270115C00100000")]
    public void A_series_file_that_contradicts_the_journal_is_refused(int id, string osi)
    {
        _rig.Series = [EngineRig.Listed(id, osi)];

        AssertRefused($"series.csv lists {osi} (id {id}, class XYZ), which contradicts XYZ270115C00100000 (id 1, class XYZ)");
    }

    [Fact]
    public void A_series_with_open_orders_may_not_go()
    {
        _rig.Gateway.Send(Buy("b", 2, 1.00m), Sell("s", 1, 1.00m));
        _rig.UntilReplies(4);
        _rig.Series = [_rig.Series[1]];

        AssertRefused("series.csv no longer lists XYZ270115C00100000 (id 1, class XYZ), which has open orders");
    }

    [Fact]
    public void A_series_with_a_quote_may_not_go_either()
    {
        _rig.Gateway.Send(Quote([2]));
        _rig.UntilReplies(1);
        _rig.Series = [_rig.Series[0]];

        AssertRefused("series.csv no longer lists XYZ270115P00100000 (id 2, class XYZ), which has open orders");
    }

    [Fact]
    public void Each_run_defines_the_firms_behind_the_classes_however_large_they_are()
    {
        var limits = Enumerable.Range(1, 10_000).Select(limit => new RiskLimit(RiskScope.Efid, RiskKind.Volume, limit));
        _rig.Firms = [new FirmSettings { Firm = FirmOf(1), RiskLimits = [.. limits] }];

        _rig.Start().Start().Stop();

        Template[] run = [Template.StartEngine, Template.LinkPorts, Template.DefineClass, Template.DefineFirm];
        Assert.Equal([.. run, .. run], _rig.CommandsFrom(source: 0)[^8..]);
    }

    [Fact]
    public void A_class_may_move_to_another_engine_only_when_it_has_no_open_orders()
    {
        _rig.Gateway.Send(Buy("b", 1, 1.00m));
        _rig.UntilReplies(1);
        _rig.Classes = [];
        AssertRefused("venue.json: XYZ is no longer in the \"classes\" of engine 7, but has open orders");

        _rig.Classes = [EngineRig.Xyz];
        _rig.Start();
        _rig.Gateway.Send(Cancel("b"));
        _rig.UntilReplies(1);
        _rig.Classes = [];

        Assert.True(_rig.Start().Daemon.Ready.IsCompletedSuccessfully);
    }

    [Fact]
    public void A_second_engine_on_the_folder_is_refused_and_the_first_trades_on()
    {
        Assert.Contains($"Another engine is already running on {_rig.JournalFolder}", RefusalOf(_rig.Venue.Engine(7)));

        _rig.Gateway.Send(Buy("b", 1, 1.00m));
        _rig.UntilReplies(1);
    }

    [Fact]
    public void A_port_in_use_is_refused_by_the_name_of_its_setting()
    {
        _rig.Stop();
        using var taken = UdpSocket.Bind(new IPEndPoint(IPAddress.Loopback, 0));

        var refusal = RefusalOf(_rig.Venue.Engine(7) with { Link = taken.LocalEndPoint });

        Assert.Contains($"\"link\" of engine 7: cannot bind {taken.LocalEndPoint}", refusal);
    }

    [Fact]
    public void Another_engines_journal_is_refused()
    {
        _rig.Stop();
        Directory.Move(_rig.JournalFolder, _rig.Venue.JournalFolder(8));

        Assert.Contains("is of the journal of engine 7, not of engine 8", RefusalOf(_rig.Venue.Engine(7) with { Id = 8 }));
    }

    private string RefusalOf(EngineSettings engine)
    {
        var venue = _rig.Venue with { Settings = _rig.Venue.Settings with { Engines = [engine] } };
        using var daemon = new EngineDaemon(venue, engine.Id, NullLogger.Instance);
        return Assert.Throws<BadInputException>(daemon.Start).Message;
    }

    private void AssertRefused(string expected) =>
        Assert.Contains(expected, Assert.Throws<BadInputException>(_rig.StartAlone).Message);

    private byte[] EditJournal(Func<byte[], byte[]> edit)
    {
        var edited = edit(File.ReadAllBytes(FirstSegment));
        File.WriteAllBytes(FirstSegment, edited);
        return edited;
    }
}
