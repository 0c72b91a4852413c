using Gavel.Client;
using static Gavel.EndToEnd.Tests.Firm;

namespace Gavel.EndToEnd.Tests;

public sealed class QuotingTests : IDisposable
{
    private const string Xyz = "XYZ";

    private readonly Workbench _bench = new();

    public QuotingTests() => _bench.Init();

    public void Dispose() => _bench.Dispose();

    [Fact]
    public void A_maker_loses_its_quotes_to_a_mass_cancel_a_purge_a_risk_trip_and_a_disconnect()
    {
        _bench.ChangeFirst("\"riskLimits\": []", """ "riskLimits": [{ "scope": "class", "kind": "volume", "limit": 8 }]""");
        _bench.Up();
        using var maker = new Firm(_bench.LoginOf("AAAA", BoeRole.Quote));
        using var orders = new Firm(_bench.LoginOf("AAAA"));
        using var purger = new Firm(_bench.LoginOf("AAAA", BoeRole.Purge));
        using var buyer = new Firm(_bench.LoginOf("BBBB"));

        QuoteBothSides(maker, "q1");
        buyer.Send(Limit("b1", Side.Buy, 4, 1.20m));
        buyer.Hears("b1 accepted", "b1 traded 4 @ 1.20, leaves 0");
        maker.Hears("q1 traded 4 @ 1.20, leaves 6");

        // The lockout holds on every port of the EFID. Its reset also clears the 4 contracts counted so far.
        maker.Send(new MassCancel("m") { Class = Xyz, Lockout = true, Quiet = true });
        maker.Hears("m took 2");
        orders.Send(Limit("o1", Side.Buy, 1, 0.90m));
        orders.Hears("o1 rejected: Risk trip or lockout in this class");
        Reset(maker, "r1");
        QuoteBothSides(maker, "q2");
        orders.Send(Limit("o2", Side.Buy, 1, 0.90m));
        orders.Hears("o2 accepted");

        purger.Send(new Purge("p"));
        purger.Hears("p took 3");
        orders.Hears("o2 cancelled: User");
        maker.HearsInAnyOrder("q2 Buy in 1 cancelled: User", "q2 Sell in 1 cancelled: User");

        // 7 contracts stay under the limit of 8, and one more reaches it.
        QuoteBothSides(maker, "q3");
        buyer.Send(Limit("b2", Side.Buy, 7, 1.20m));
        buyer.Send(Limit("b3", Side.Buy, 1, 1.20m));
        buyer.Hears("b2 accepted", "b2 traded 7 @ 1.20, leaves 0", "b3 accepted", "b3 traded 1 @ 1.20, leaves 0");
        maker.Hears("q3 traded 7 @ 1.20, leaves 3", "q3 traded 1 @ 1.20, leaves 2");
        maker.HearsInAnyOrder("q3 Buy in 1 cancelled: ClassRisk", "q3 Sell in 1 cancelled: ClassRisk");
        Reset(orders, "r2");
        QuoteBothSides(maker, "q4");
        Assert.All([maker, orders, purger, buyer], firm => Assert.Equal(0, firm.InFlight));

        // The next session's quotes are new, so those of the last one had gone.
        maker.Dispose();
        using var again = LogInOnceFree(_bench.LoginOf("AAAA", BoeRole.Quote));
        again.Send(new QuoteUpdate("q5", [new Quote(Call, Side.Buy, 10, 1.00m)]));
        Assert.Equal([QuoteOutcome.New], Assert.IsType<QuotesAnswered>(again.NextAnswer()).Results);
        buyer.Send(Limit("b4", Side.Buy, 1, 1.20m) with { TimeInForce = TimeInForce.ImmediateOrCancel });
        buyer.Hears("b4 accepted", "b4 cancelled: NoLiquidity");
    }

    /// <summary>1.00 bid and 1.20 offered, 10 up.</summary>
    private static void QuoteBothSides(Firm maker, string id)
    {
        maker.Send(new QuoteUpdate(id, [new(Call, Side.Buy, 10, 1.00m), new(Call, Side.Sell, 10, 1.20m)]));
        maker.Hears($"{id} quoted: New, New");
    }

    private static void Reset(Firm firm, string id)
    {
        firm.Send(new ResetRisk(id, RiskLevels.Class) { Class = Xyz });
        firm.Hears($"{id} reset");
    }

    /// <summary>The gateway may see the new connection before the end of the old one.</summary>
    private static Firm LogInOnceFree(BoeLogin login)
    {
        Firm? firm = null;
        Wait.Until(() =>
        {
            try
            {
                firm = new Firm(login);
                return true;
            }
            catch (BoeSessionException refusal) when (refusal.LoginStatus == 'B')
            {
                return false;
            }
        });
        return firm!;
    }
}
