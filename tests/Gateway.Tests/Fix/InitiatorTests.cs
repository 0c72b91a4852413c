using Gavel.Engine;
using Gavel.Protocol.Fix;
using Gavel.Venue;
using Microsoft.Extensions.Logging.Abstractions;

namespace Gavel.Gateway.Tests;

/// <summary>Real initiators against real daemons. QuickFIX/n lists its sessions process-wide, so these share one test.</summary>
public sealed class InitiatorTests
{
    [Fact]
    public async Task Members_trade_respond_and_recover_their_fills_while_the_drop_port_copies_them()
    {
        using var live = new LiveVenue(new GatewayPlan(Boe: 1));
        var ports = live.Folder.Settings.Ports.Select(port => port with
        {
            CancelOnDisconnect = port.Protocol == PortProtocol.Fix ? CancelOnDisconnect.None : port.CancelOnDisconnect,
            SessionSubId = port.Protocol == PortProtocol.Fix ? port.SessionSubId : "0001",
            Fix = new FixSettings(Version: port.Firm == Efid.From("BBBB") ? "4.4" : "4.2"),
        });
        var classes = live.Folder.Settings.Classes.Select(listed => listed with { Sum = false });
        var venue = live.Folder with { Settings = live.Folder.Settings with { Ports = [.. ports], Classes = [.. classes] } };
        var (series, other) = (FeedSymbol.Of(live.SeriesOn(1)), FeedSymbol.Of(live.SeriesOn(2)));
        using var firstEngine = await Started(new EngineDaemon(venue, 1, NullLogger.Instance));
        using var secondEngine = await Started(new EngineDaemon(venue, 2, NullLogger.Instance));
        using var gateway = await Started(new GatewayDaemon(venue, 2, live.Log));
        using var a = new Initiator(venue, "AAAA");
        using var b = new Initiator(venue, "BBBB", version: FixDictionary.Fix44);
        using var drop = new Initiator(venue, "AAAA", PortRole.Drop);

        // A FLEX auction, because its three seconds leave a slow machine time to respond.
        Wait.Until(() => b.IsLoggedOn);
        a.Send("35=s 548=x 55=3TWO 200=202703 205=10 201=1 202=101 38=10 44=2"
            + " 552=2 54=1 78=1 80=10 11=agency 47=C 54=2 78=1 80=10 11=contra");
        var cross = a.Expect("150=0 11=agency", "150=0 11=contra")[0];
        b.Send($"35=D 11=r 55={cross.ValueOf(48)} 54=2 38=10 44=1.95 47=M 9370={cross.ValueOf(9370)}");
        b.Expect("150=0 11=r", "150=F 39=2 31=1.95");
        a.Expect("150=2 11=agency 31=1.95", "150=4 11=contra");
        drop.Expect("150=2 11=agency 128=AAAA 32=10");

        a.Send($"35=D 11=a 55={series} 54=1 38=10 44=1.10 1=acct");
        a.Expect("150=0");
        a.HangUp();
        b.Send($"35=D 11=s 55={series} 54=2 38=4 44=1.10");
        b.Expect("150=0", "150=F");
        drop.Expect("150=1 11=a 55=ONE 38=10 32=4 14=4 151=6");

        gateway.Dispose();
        firstEngine.Dispose();
        Wait.Until(() => !b.IsLoggedOn);
        using var restartedEngine = await Started(new EngineDaemon(venue, 1, NullLogger.Instance));
        using var restarted = await Started(new GatewayDaemon(venue, 2, live.Log));
        b.Send($"35=D 11=t 55={series} 54=2 38=6 44=1.10");
        b.Expect("150=0", "150=F");
        drop.Expect("150=2 11=a 32=6 14=10");

        a.ComeBack();
        a.Expect("150=1 43=Y 32=4 1=acct", "150=2 43=Y 32=6 14=10 6=1.10 1=acct");
        a.Send($"35=D 11=b 55={other} 54=1 38=1 44=0.05");
        a.Expect("150=0 43=-");

        // A quote, over BOE and through another gateway. The other firm's side of the trade is not copied.
        using var boe = await Started(new GatewayDaemon(venue, 1, live.Log));
        var quoting = Access.Read(venue.AccessFile).Ports.First(port => port.Role == PortRole.Quote);
        using var maker = new LiveMember(quoting.Endpoint).Send(LoginOf(quoting.SessionId, quoting.Password));
        Assert.Equal("ReplayComplete", maker.Next(2)[1]);
        maker.Send(QuotesOf("q", Offer(5, 1.20, live.SeriesOn(1)))).Next(1);
        b.Send($"35=D 11=u 55={series} 54=1 38=2 44=1.20");
        drop.Expect("150=1 11=q 128=AAAA 54=2 32=2 31=1.20 151=3 337=BBBB");

        // The restarted engine counted its first copy again, so the later two have the next numbers.
        restarted.Dispose();
        var dropPort = venue.Settings.Ports.First(port => port.Role == PortRole.Drop);
        using var store = new Fix.SessionStore(venue.FixStoreFolder(dropPort.Id));
        Assert.Equal((3L, 1L), (store.PositionIn(1).Last, store.PositionIn(2).Last));
    }

    private static async Task<T> Started<T>(T daemon) where T : IDaemon
    {
        daemon.Start();
        await daemon.Ready;
        return daemon;
    }
}
