using Gavel.Gateway.Fix;
using Gavel.Transport;
using Gavel.Venue;
using static Gavel.Gateway.Tests.FixText;

namespace Gavel.Gateway.Tests;

public sealed class FixSessionTests : FixRig
{
    private const string Bid = $"35=D 11=a {Call} 54=1 38=10 44=1.10 1=acct";

    [Fact]
    public void A_wrong_password_changes_nothing_and_no_password_is_ever_written()
    {
        A.Send($"{Bid} 554={Rig.Password}").Take();
        A.Socket.HangUp();

        var stranger = new FixMember(Rig, "FIXA");
        stranger.Send("35=A 98=0 108=30 141=Y 554=wrongWord").Expect("35=5 58=Wrong_or_missing_Password*");
        new FixMember(Rig, "FIXA").Send("35=A 98=0 108=30").Expect();
        new FixMember(Rig, "FIXA").Send($"35=A 554={Rig.Password} x=y").Expect();
        Assert.True(stranger.Socket.IsEnded);
        A.Reconnect().Send($"35=A 98=0 108=1 554={Rig.Password}").Expect("35=A 34=3 108=5 554=-");

        var written = Rig.Log.Lines.Concat(Directory.GetFiles(Folder, "*", SearchOption.AllDirectories).Select(File.ReadAllText));
        Assert.DoesNotContain(written, text => text.Contains(Rig.Password) || text.Contains("wrongWord"));
    }

    [Fact]
    public void A_port_without_a_password_asks_for_none()
    {
        Configure(port => port.Protocol == PortProtocol.Fix ? port with { PasswordHash = null } : port);
        new FixMember(Rig, "FIXA").Send("35=A 108=30").Expect("35=A 98=0");
    }

    [Theory]
    [InlineData("FIX.4.4", "35=A 34=1 49=FIXA 50=0001 56=CBOE 57=TEST", "BeginString must be FIX.4.2")]
    [InlineData("FIX.4.2", "35=A 34=1 49=FIXB 50=0001 56=CBOE 57=TEST", "are not this port's")]
    [InlineData("FIX.4.2", "35=D 34=1 49=FIXA 50=0001 56=CBOE 57=TEST", "must be a well-formed Logon")]
    public void A_stranger_gets_no_reply(string version, string header, string logged)
    {
        var member = new FixMember(Rig, "FIXA").SendText(Framed(version, $"{header} 108=30 141=Y 554={Rig.Password}"));
        member.Expect();
        Assert.True(member.Socket.IsEnded);
        Assert.Contains(Rig.Log.Lines, line => line.Contains(logged));
    }

    [Fact]
    public void A_second_logon_leaves_the_first_alone()
    {
        A.Expect();
        new FixMember(Rig, "FIXA").Send($"35=A 108=30 141=Y 554={Rig.Password}").Expect("35=5 58=The_session_is_already*");
        A.Send(Bid).Expect("150=0 34=2");
    }

    [Fact]
    public void A_resend_fills_the_gaps_that_session_messages_leave()
    {
        A.Send(Bid).Take();
        A.Send("35=1 112=x").Send("35=1 112=y").Send("35=F 11=c 41=a").Expect("35=0 34=3", "35=0 34=4", "150=4 34=5");
        A.Send("35=2 7=2 16=9").Expect("150=0 34=2 43=Y 122=2*", "35=4 34=3 123=Y 36=5", "150=4 34=5 43=Y");
        A.Send("35=1 112=z").Expect("35=0 34=6");
    }

    [Fact]
    public void Both_sides_may_have_a_gap()
    {
        A.Send(Bid).Take();
        A.Socket.HangUp();
        A.NextNumber = 4;
        A.Reconnect().Send($"35=A 108=30 554={Rig.Password}").Expect("35=A 34=3", "35=2 34=4 7=3");
        A.Send("35=2 7=2 16=0").Expect("150=0 34=2 43=Y", "35=4 34=3 36=5");

        A.NextNumber = 3;
        A.Send("35=F 43=Y 122=20270104-14:29:00 11=c 41=a").Expect("150=4 34=5");
    }

    [Fact]
    public void A_reset_begins_the_numbers_again_and_keeps_the_orders()
    {
        A.Send(Bid).Send("35=5").Take();
        A.NextNumber = 1;
        A.Reconnect().Send($"35=A 108=30 554={Rig.Password}").Expect("35=5 58=MsgSeqNum_too_low*");
        A.NextNumber = 1;
        A.Reconnect().Send($"35=A 108=30 141=Y 554={Rig.Password}").Expect("35=A 34=1 141=Y");
        A.Send("35=F 11=c 41=a").Expect("150=4 34=2 1=acct");
    }

    [Fact]
    public void Numbers_messages_and_orders_survive_a_kill()
    {
        A.Send(Bid).Take();
        B.Send($"35=D 11=s {Call} 54=2 38=4 44=1.10").Take();
        A.Expect("150=1 34=3");

        Rig.KillGateway();
        Assert.Equal((2L, 0L), (Session.Store.PositionIn(1).Last, Session.Store.PositionIn(2).Last));
        B.Reconnect().LogOn().Send($"35=D 11=t {Call} 54=2 38=6 44=1.10").Take();

        A.Reconnect().Send($"35=A 108=30 554={Rig.Password}").Expect("35=A 34=5");
        var resent = A.Send("35=2 7=3 16=4").Expect("150=1 34=3 14=4", "150=2 34=4 43=Y 11=a 1=acct 38=10 14=10 6=1.10");
        Assert.Equal("BBBB", resent[1].ValueOf(337));
    }

    [Fact]
    public void An_order_that_a_killed_gateway_never_passed_on_is_rejected()
    {
        A.Expect();
        Rig.Engine(1).IsHeld = true;
        A.Send(Bid).Expect();
        Rig.Engine(1).Restart();
        Rig.KillGateway();
        A.Reconnect().Send($"35=A 108=30 554={Rig.Password}").Expect("35=A 34=3");
        A.Send("35=2 7=2 16=2").Expect("150=8 11=a 1=acct 58=R:*");
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Reports_that_a_killed_gateway_never_had_come_once_and_only_then_is_the_rest_rejected(bool logsOnFirst)
    {
        A.Expect();
        B.Expect();
        Rig.Engine(1).LosesReplies = true;
        A.Send(Bid).Expect();
        B.Send($"35=D 11=s {Call} 54=2 38=4 44=1.10").Expect();
        Rig.Engine(1).IsHeld = true;
        A.Send($"35=D 11=unread {Call} 54=1 38=1 44=1").Expect();
        Rig.Engine(1).Restart();
        Rig.Engine(1).IsConnected = !logsOnFirst;
        Rig.KillGateway();
        string[] reports = ["150=0 11=a 1=acct", "150=1 11=a 14=4", "150=8 11=unread 58=R:*"];

        A.Reconnect().Send($"35=A 108=30 554={Rig.Password}").Expect(logsOnFirst ? "35=A 34=2" : "35=A 34=5");
        Rig.Engine(1).IsConnected = true;
        Rig.Run(ms: 200);

        (logsOnFirst ? A : A.Send("35=2 7=2 16=4")).Expect(reports);
        Rig.KillGateway();
        A.Reconnect().Send($"35=A 108=30 554={Rig.Password}").Expect("35=A 34=6");
    }

    [Fact]
    public void A_new_gateway_gets_the_reports_to_which_an_engine_that_went_back_gave_its_last_ones_numbers()
    {
        A.Send(Bid).Take();
        var records = Rig.Engine(1).Journalled;
        A.Send($"35=D 11=lost {Call} 54=1 38=1 44=1").Expect("150=0 34=3");

        Rig.Engine(1).RestartWith(records);
        Rig.Engine(1).Handle(new CancelOrder { Port = Session.Settings.Id, ClOrdId = Id("a"), Efid = Efid.From("AAAA") });
        Rig.KillGateway();

        A.Reconnect().LogOn().Send("35=2 7=4 16=4").Expect("150=4 11=a");
    }

    [Fact]
    public void Orders_are_cancelled_on_disconnect_and_the_reports_wait()
    {
        Configure(port => port with { CancelOnDisconnect = CancelOnDisconnect.All });
        A.Send(Bid).Take();
        A.Socket.HangUp();
        A.Reconnect().LogOn().Send("35=2 7=3 16=3").Expect("150=4 11=a 58=A:_Cancelled_on_disconnect");
    }

    [Fact]
    public void Requests_wait_in_order_for_a_full_link()
    {
        A.Expect();
        Rig.Engine(1).Room = 0;
        A.Send(Bid).Send("35=G 11=b 41=a 38=10 44=1").Send("35=F 11=c 41=b").Expect();
        Rig.Engine(1).Room = 10;
        A.Expect("150=0", "150=5", "150=4");
    }

    [Fact]
    public void Over_the_rate_limit_orders_are_rejected_and_far_over_it_the_member_is_logged_out()
    {
        Configure(port => port with { MessagesPerSecond = 1 });
        A.Send(Bid).Send(Bid.Replace("11=a", "11=b")).Send("35=G 11=c 41=a 38=5 44=1");
        A.Expect("150=8 11=b 58=K:*", "150=0 11=a", "150=4 11=c 41=a");
        for (var i = 0; i < SessionLimits.FixFloodMessages; i++)
            A.Send("35=0");
        A.Expect("35=5 58=Flood*");
    }

    [Theory]
    [InlineData("8=FIX.4.2\u00019=32769\u0001", 0, "BodyLength_(9)_must_be_at_most_32768")]
    [InlineData("8=FIX.4.2\u00019=1234567890", 0, "BodyLength_(9)_must_be_a_number")]
    [InlineData("8=FIX.4.2\u00019=1\u000135=0\u000110=000\u0001", 0, "BodyLength_(9)_does_not_lead*")]
    [InlineData("GET / HTTP/1.1", 0, "A_message_must_begin*")]
    [InlineData("8=FIX.4.2\u00019=50\u000135=D", 5100, "A_message_was_not_completed*")]
    public void A_broken_stream_is_logged_out(string text, int afterMs, string reason)
    {
        A.SendText(text);
        Rig.Run(afterMs);
        A.Expect($"35=5 58={reason}");
        Assert.True(A.Socket.IsEnded);
    }

    [Fact]
    public void A_garbled_message_is_asked_for_again_and_an_unknown_one_is_refused()
    {
        A.Send("35=R 131=q").Expect("35=j 372=R 380=3");
        A.SendText(Framed("FIX.4.2", $"35=0 34={A.NextNumber++} 49=FIXA 56=CBOE")[..^4] + "999\u0001").Expect();
        A.Send(Bid).Expect("35=2 7=3");
    }

    [Theory]
    [InlineData("35=D 213=x")]
    [InlineData("35=D 212=99 213=x")]
    [InlineData("35=D x=y")]
    [InlineData("35=2 7=x 16=0")]
    public void A_message_that_the_library_cannot_read_ends_only_its_own_session(string fields)
    {
        A.Send(fields).Expect("35=5 58=A_message_is_malformed");
        new FixMember(Rig, "FIXA").Send(fields).Expect();
        B.Send(Bid).Expect("150=0");
    }

    [Fact]
    public void A_logout_beyond_a_gap_does_not_hide_the_gap()
    {
        A.NextNumber++;
        A.Send("35=5").Expect("35=5");
        A.Reconnect().Send($"35=A 108=30 554={Rig.Password}").Expect("35=A", "35=2 7=2");
    }

    [Fact]
    public void The_rehearsal_plays_its_whole_part_and_leaves_nothing()
    {
        // A Logon; then in each round an order's three reports, two of one that fills, and two of a cross's agency order.
        Assert.Equal(1 + (3 * 7), Rehearsal.PlayFix(90 * Nanos.PerSecond, rounds: 3, Path.Combine(Folder, "rehearsal")));
        Assert.Empty(Directory.GetDirectories(Folder));
    }

    [Fact]
    public void What_waits_beyond_a_gap_is_bounded()
    {
        A.NextNumber++;
        for (var sent = 0; sent <= FixSession.MaxBytesBeyondGap; sent += 30_000)
            A.Send($"35=0 112={new string('x', 30_000)}");
        A.Expect("35=2", "35=5 58=Over_1_MiB*");
    }

    [Fact]
    public void A_connection_that_never_logs_on_is_closed()
    {
        var idle = Rig.Connect("FIXA");
        Rig.Run(5100);
        Assert.True(idle.IsEnded);
    }

    [Fact]
    public void A_member_that_stops_reading_is_cut_off_and_delays_no_other()
    {
        A.Socket.WriteLimit = 0;
        for (var sent = 0; sent <= SessionLimits.MaxUnsentBytes; sent += 30_000)
            A.Send($"35=1 112={new string('x', 30_000)}");
        B.Send(Bid).Expect("150=0");
        Assert.True(A.Socket.IsClosed);
    }

    [Fact]
    public void A_long_resend_goes_only_as_fast_as_the_member_reads()
    {
        for (var i = 0; i < 500; i++)
            A.Send($"35=F 11=c{i} 41=none");
        A.Take();

        A.Socket.WriteLimit = 0;
        A.Send("35=2 7=2 16=0").Expect();
        Assert.True(Session.IsResending);
        A.Socket.WriteLimit = 7000;
        A.Expect([.. Enumerable.Range(0, 500).Select(i => $"34={i + 2} 43=Y 11=c{i}")]);
    }

    [Fact]
    public void No_value_in_any_tag_stops_the_gateway_or_spoils_a_reply()
    {
        string[] requests =
        [
            Bid, "35=G 11=b 41=a 38=1 44=1", "35=F 11=c 7700=FS 7695=m 7698=1 7699=1", "35=2 7=1 16=0", "35=4 123=Y 36=1",
            $"35=s 548=x {Call} 38=1 44=1 552=2 54=1 78=1 80=1 11=p 54=2 78=1 80=1 11=q",
            "35=AB 11=d 38=1 44=1 555=2 654=1 600=3ONE 608=OC 611=20270310 612=1 623=1 624=1 654=2 600=000003 623=1 624=2",
        ];
        string[] values = ["", "0", "-1", "1", "Y", "\u00e9", new('9', 26), "2147483648", "1e9", ".", "~1", "20270230"];
        var (random, tags) = (new Random(1), Enum.GetValues<Protocol.Fix.Tag>());
        for (var i = 0; i < 3000; i++)
        {
            List<string> fields = [.. requests[i % requests.Length].Split(' ')];
            var (place, value) = (random.Next(1, fields.Count), values[random.Next(values.Length)]);
            if (random.Next(2) == 0)
                fields[place] = $"{fields[place].Split('=')[0]}={value}";
            else
                fields.Insert(place, $"{(int)tags[random.Next(tags.Length)]}={value}");

            if (A.Socket.IsEnded)
            {
                A.NextNumber = 1;
                A.Reconnect().Send($"35=A 108=30 141=Y 554={Rig.Password}").Expect("35=A");
            }

            A.NextNumber = (int)Math.Min(Session.Store.NextTargetMsgSeqNum, int.MaxValue);
            A.Send(string.Join(' ', fields)).Take();
            if (Session.Store.NextTargetMsgSeqNum > int.MaxValue / 2)
                A.Socket.HangUp();
        }
    }
}
