using System.Net;
using System.Text;
using Gavel.Protocol.Pitch;
using Gavel.Transport;
using Gavel.Venue;

namespace Gavel.Engine.Tests;

/// <summary>The feed has sent 5,002 messages: the two of time, and the adds of orders 1 to 5,000.</summary>
public sealed class RecoveryDeskTests
{
    private readonly SequencedFeed _feed = new(FeedKind.Depth, unit: 7);
    private readonly Datagrams _gaps = new();
    private readonly RecoveryDesk _desk;
    private long _nowNs;

    public RecoveryDeskTests()
    {
        PortSettings[] ports = [EngineRig.Port(1, 1), EngineRig.Port(2, 1) with { Allow = [IPNetwork.Parse("10.0.0.0/8")] }];
        _desk = new RecoveryDesk(_feed, new SymbolTable([EngineRig.Listed(1, "XYZ270115C00100000")]), _gaps, ports, () => { });
        for (var id = 1; id <= 5_000; id++)
            _feed.Book.Show(new() { OrderId = id, DisplayId = id, Series = 1 + (id % 9), Quantity = 1 }, ManualClock.StartNs);
    }

    [Theory]
    [InlineData("FRM1", "secret", 'A')]
    [InlineData("FRM1", "secre", 'N')]
    [InlineData("FRM2", "secret", 'N')]
    [InlineData("FRM3", "secret", 'S')]
    public void A_login_needs_a_ports_session_password_and_address(string session, string password, char status)
    {
        var client = LogIn(session, password);

        Assert.Equal((status, status != 'A'), ((char)Take(client)[0][2], client.IsClosed));
    }

    [Fact]
    public void A_port_has_four_connections_and_the_oldest_of_64_strangers_makes_way()
    {
        Assert.Equal("AAAAB", string.Concat(Enumerable.Range(0, 5).Select(_ => (char)Take(LogIn())[0][2])));

        var strangers = Enumerable.Range(0, 66).Select(_ => _desk.Accept(IPAddress.Loopback, _nowNs)).ToList();

        Assert.Equal(strangers[..2], strangers.Where(one => one.IsClosed));
    }

    [Fact]
    public void Heartbeats_keep_a_member_but_not_a_stranger_and_half_a_message_keeps_no_one()
    {
        var (stranger, member, stuck) = (_desk.Accept(IPAddress.Loopback, _nowNs), LogIn(), LogIn());
        var closedAt = new Dictionary<RecoverySession, int>();
        stuck.Receive([200, 0], _nowNs);
        for (var second = 1; second <= 12; second++)
        {
            Pass(seconds: 1);
            foreach (var session in (RecoverySession[])[stranger, member, stuck])
            {
                session.Receive(session == stuck ? [0] : new PitchWriter(unit: 0).Block, _nowNs);
                _ = session.IsClosed && closedAt.TryAdd(session, second);
            }
        }

        Assert.Equal(new() { [stranger] = 5, [stuck] = 10 }, closedAt);
    }

    [Theory]
    [InlineData("0700")]
    [InlineData("FFFF")]
    [InlineData("0A000100000000000903")]
    public void A_block_whose_lengths_are_wrong_ends_the_connection(string hex)
    {
        var client = LogIn();

        client.Receive(Convert.FromHexString(hex), _nowNs);

        Assert.True(client.IsClosed);
    }

    [Theory]
    [InlineData(7, 4_903u, 100, 'A')]
    [InlineData(7, 4_904u, 100, 'O')]
    [InlineData(7, 5_003u, 1, 'O')]
    [InlineData(7, 0u, 1, 'O')]
    [InlineData(7, 1u, 0, 'O')]
    [InlineData(7, 1u, 101, 'C')]
    [InlineData(8, 1u, 1, 'I')]
    public void A_gap_is_answered_and_sent_again_to_the_gap_group(byte unit, uint sequence, ushort count, char status)
    {
        Assert.Equal(status, AskForGap(LogIn(), new GapRequest { Unit = unit, Sequence = sequence, Count = count }));

        // 56 adds of 26 bytes fill a datagram.
        Assert.Equal(status == 'A' ? [(4_903u, 56), (4_959u, 44)] : [], _gaps.Headers);
    }

    [Fact]
    public void A_ports_allowances_outlast_its_connections()
    {
        var answers = new StringBuilder();
        for (var second = 0; second < 5; second++)
        {
            var client = LogIn();
            for (var i = 0; i < 321; i++)
                answers.Append(AskForGap(client, new GapRequest { Unit = 7, Sequence = 1, Count = 1 }));
            client.Close();
            Pass(seconds: 1);
        }

        var fullSecond = new string('A', 320) + "S";
        Assert.Equal(string.Concat(Enumerable.Repeat(fullSecond, 4)) + new string('A', 220) + new string('M', 101), $"{answers}");
    }

    [Fact]
    public void A_flood_is_cut_off_after_2000_messages_in_a_second()
    {
        var (client, sent) = (LogIn(), 1);
        for (; !client.IsClosed; sent++)
            client.Receive(new PitchWriter(unit: 0).Block, _nowNs);

        Assert.Equal(2_001, sent);
    }

    [Fact]
    public void A_spin_is_the_book_at_its_sequence_though_the_book_changes_while_it_is_copied()
    {
        var client = LogIn();
        Take(client);
        Send(client, new SpinRequest { Sequence = 5_003 });
        Send(client, new SpinRequest { Sequence = 10 });
        Send(client, new SpinRequest { Sequence = 10 });
        Assert.Equal("OS", string.Concat(Take(client).Select(answer => (char)answer[10])));

        Pass(seconds: 0);
        Assert.True(_feed.CopySome());
        for (var id = 1; id <= 5_000; id++)
            _feed.Book.Cancel(1 + (id % 9), id, ManualClock.StartNs);
        var spin = Drain(client);

        Assert.Equal([0x82, 0x20, 0xB1, 0x22, 0x83], spin.Select(message => (int)message[1]).Distinct());
        Assert.Equal((5_002, 5_000), (BitConverter.ToInt32(spin[0], 2), BitConverter.ToInt32(spin[0], 6)));
        Assert.Equal(Enumerable.Range(1, 5_000).OrderBy(id => id % 9), spin[3..^1].Select(add => BitConverter.ToInt32(add, 6)));
    }

    [Fact]
    public void A_client_that_stops_reading_a_spin_holds_a_bounded_output_for_a_minute_and_delays_no_other()
    {
        var (slow, other) = (LogIn(), LogIn());
        Send(slow, default(SpinRequest));
        Send(other, default(SpinRequest));
        Assert.Equal(5_000, Drain(other).Count(message => message[1] == 0x22));

        var seconds = 0;
        for (; !slow.IsClosed; seconds++)
        {
            slow.Receive(new PitchWriter(unit: 0).Block, _nowNs);
            Assert.InRange(slow.Output.Length, 1, 65_536);
            Pass(seconds: 1);
        }

        Assert.Equal(60, seconds);
    }

    [Fact]
    public void The_definitions_come_on_request()
    {
        var client = LogIn();
        Take(client);

        Send(client, default(InstrumentDefinitionRequest));

        Assert.Equal([0x85, 0x2E, 0x86], Drain(client).Select(message => (int)message[1]));
    }

    private static List<byte[]> Take(RecoverySession client)
    {
        List<byte[]> messages = [];
        for (var rest = client.Output; !rest.IsEmpty; rest = rest[new PitchReader(rest).Header.Length..])
        {
            foreach (var message in new PitchReader(rest))
                messages.Add(message.Bytes.ToArray());
        }

        client.Sent(client.Output.Length);
        return messages;
    }

    private List<byte[]> Drain(RecoverySession client)
    {
        List<byte[]> messages = [];
        for (var turns = 0; client.IsSpinning && turns < 100; turns++)
        {
            _feed.CopySome();
            Pass(seconds: 0);
            messages.AddRange(Take(client));
        }

        return messages;
    }

    private void Pass(int seconds) => _desk.Tend(_nowNs += seconds * Nanos.PerSecond);

    private char AskForGap(RecoverySession client, GapRequest request)
    {
        Send(client, request);
        return (char)Take(client)[^1][9];
    }

    private RecoverySession LogIn(string session = "FRM1", string password = "secret")
    {
        var client = _desk.Accept(IPAddress.Loopback, _nowNs);
        client.Receive([30, 0, 1, 0, 0, 0, 0, 0, 22, 1, .. Encoding.ASCII.GetBytes($"0001{session}  {password,-10}")], _nowNs);
        return client;
    }

    private void Send<T>(RecoverySession client, T message) where T : unmanaged, IPitchMessage
    {
        var block = new PitchWriter(unit: 0);
        block.Add(message);
        foreach (var one in block.Block)
            client.Receive([one], _nowNs);
    }
}
