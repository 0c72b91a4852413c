namespace Gavel.Gateway.Tests;

public class LoginTests
{
    private readonly Rig _rig = new();

    [Fact]
    public void An_accepted_login_lists_every_unit_and_is_followed_by_ReplayComplete() =>
        _rig.Connect().Send(LoginOf("AAAA", Rig.Password)).Expect("login A 1#0 2#0", "ReplayComplete");

    [Theory]
    [InlineData("AAAA", "wrong", 'S', "login N")]
    [InlineData("AAAA", "", 'S', "login N")]
    [InlineData("AAAA", "s3cretWor", 'S', "login N")]
    [InlineData("BBBB", Rig.Password, 'S', "login S")]
    [InlineData("AAAA", Rig.Password, 'D', "login X")]
    [InlineData("AAAA", Rig.Password, '\0', "login X")]
    [InlineData("AAAA", Rig.Password, 'F', "login I")]
    public void A_refused_login_gets_its_status_and_the_end_of_the_stream(
        string session, string password, char replay, string reply)
    {
        var member = _rig.Connect().Send(LoginOf(session, password, replay)).Send(Buy("a"));

        member.Expect(reply);
        Assert.True(member.IsEnded);
        Assert.Equal(0, _rig.Engine(1).Requests);
    }

    [Theory]
    [InlineData(1, 2, 0, "login A 1#0 2#0")]
    [InlineData(1, 3, 0, "login I")]
    [InlineData(1, 0, 0, "login I")]
    [InlineData(1, 1, 0, "login I")]
    [InlineData(1, 2, 1, "login Q 1#0 2#0")]
    public void The_units_must_exist_once_each_and_not_be_ahead(int first, int second, uint secondLast, string reply)
    {
        var member = _rig.Connect().Send(LoginOf("AAAA", Rig.Password, 'F', (first, 0), (second, secondLast)));

        Assert.Equal(reply, Replies.Describe(member.Take()[0]));
    }

    [Fact]
    public void The_first_message_must_be_a_login() => _rig.Connect().Send(Buy("a")).Expect("login M");

    [Fact]
    public void A_login_whose_length_does_not_fit_its_units_is_malformed() =>
        _rig.Connect().Send(new BoeLoginRequest { NumberOfUnits = 1 }).Expect("login M");

    [Fact]
    public void Other_connections_never_disturb_the_session_that_is_logged_in()
    {
        var member = _rig.LogIn();
        member.Send(Buy("a")).Expect("ack a");

        _rig.Connect().Send(LoginOf("AAAA", Rig.Password)).Expect("login B");
        _rig.Connect().Send(LoginOf("AAAA", "wrong")).Expect("login N");
        _rig.Connect().Send("GET / HTTP/1.1\r\n"u8).Expect("login M");
        _rig.Connect().HangUp();

        member.Send(Cancel("a")).Expect("cancelled a U");
    }

    [Fact]
    public void A_connection_that_never_logs_in_is_refused_after_five_seconds_and_closed_after_five_more()
    {
        var idle = _rig.Connect();

        _rig.Run(ms: 4900);
        Assert.Empty(idle.Take());
        _rig.Run(ms: 100);
        idle.Expect("login M");
        _rig.Run(ms: 4900);
        Assert.False(idle.IsClosed);
        _rig.Run(ms: 100);
        Assert.True(idle.IsClosed);
    }

    [Fact]
    public void Idle_connections_push_out_one_another_but_neither_keep_the_member_out_nor_push_it_out()
    {
        var before = Enumerable.Range(0, 20).Select(_ => _rig.Connect()).ToList();
        var member = _rig.LogIn();
        var after = Enumerable.Range(0, 20).Select(_ => _rig.Connect()).ToList();

        Assert.Equal(after[^8..], before.Concat(after).Where(idle => !idle.IsClosed));
        Assert.Equal(32, _rig.Core.Sessions[0].Status.Refusals);
        member.Send(Buy("a")).Expect("ack a");
    }

    [Fact]
    public void A_second_login_on_one_connection_is_a_violation() =>
        _rig.LogIn().Send(LoginOf("AAAA", Rig.Password)).Expect("logout !: LoginRequest from a session that is logged in");

    [Fact]
    public void The_log_has_no_password_and_at_most_ten_refusals_a_second_which_keep_no_login_out_of_it()
    {
        for (var i = 0; i < 30; i++)
            _rig.Connect().Send(LoginOf("AAAA", "guess")).Expect("login N");
        _rig.LogIn();

        var refusals = Enumerable.Repeat("port 1: refused test: Wrong password", 10);
        Assert.Equal([.. refusals, "port 1: logged in from test"], _rig.Log.Lines);
    }
}
