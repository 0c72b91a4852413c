using Gavel.Transport;
using Gavel.Venue;

namespace Gavel.Gateway;

/// <summary>Has pretend members trade on a <see cref="RehearsalStage"/>, so that no real order waits for the compiler.</summary>
internal static class Rehearsal
{
    public const long LimitNs = 5 * Nanos.PerSecond;

    private static readonly Lazy<int> Once = new(() => PlayBoe(LimitNs, RehearsalStage.Rounds));

    public static void PlayBoeOnce() => _ = Once.Value;

    /// <inheritdoc cref="RehearsalStage.Play"/>
    public static int PlayBoe(long limitNs, int rounds)
    {
        using var stage = new RehearsalStage(PortProtocol.Boe, folder: "", limitNs);
        var (orders, quotes) = (stage.Core.BoeSessions[0], stage.Core.BoeSessions[1]);
        var (trader, maker) = (new PretendMember(stage.Connect(orders)), new PretendMember(stage.Connect(quotes)));
        trader.LogIn(orders.Settings, stage.Password);
        maker.LogIn(quotes.Settings, stage.Password);
        return stage.Play(
            rounds,
            isLoggedIn: () => orders.Member is not null && quotes.Member is not null,
            send: () =>
            {
                trader.SendOrders();
                maker.SendQuotes();
            },
            isAnswered: () => IsAnswered(orders, trader) && IsAnswered(quotes, maker));
    }

    /// <summary>Returns how many messages the session sent.</summary>
    /// <param name="folder">For the session's store. It is removed again.</param>
    public static long PlayFix(long limitNs, int rounds, string folder)
    {
        Remove(folder); // What a killed gateway left.
        try
        {
            using var stage = new RehearsalStage(PortProtocol.Fix, folder, limitNs);
            var session = stage.Core.FixSessions[0];
            var trader = new PretendFixMember(stage.Connect(session), session.Settings);
            trader.LogOn(stage.Password);
            stage.Play(
                rounds,
                isLoggedIn: () => session.IsLoggedOn,
                trader.SendOrders,
                isAnswered: () => session.Store.NextTargetMsgSeqNum > trader.Sent && session.Port.InFlight == 0);
            return (long)session.Store.NextSenderMsgSeqNum - 1;
        }
        finally
        {
            Remove(folder);
        }
    }

    private static bool IsAnswered(BoeSession session, PretendMember member) =>
        session.ClientSequence == member.Sent && session.Port.InFlight == 0;

    private static void Remove(string folder)
    {
        if (Directory.Exists(folder))
            Directory.Delete(folder, recursive: true);
    }
}
