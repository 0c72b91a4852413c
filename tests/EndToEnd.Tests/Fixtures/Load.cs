using System.Net.Sockets;
using Gavel.Engine;
using Gavel.Protocol;

namespace Gavel.EndToEnd.Tests;

/// <summary>
/// Three members that trade on a running venue, whatever is done to it, and keep all that they are told. In the end that is
/// compared with the journal and with the book.
/// </summary>
internal sealed class Load : IDisposable
{
    private static readonly string[] Firms = ["AAAA", "BBBB", "CCCC"];

    private readonly Workbench _bench;
    private readonly LoadMember[] _members;

    /// <summary>Logs in and starts to trade. <see cref="Prepare"/> must have come before the venue's start.</summary>
    /// <param name="newSocket">Makes the members' sockets, if the gateway is on another host.</param>
    public Load(Workbench bench, Func<Socket>? newSocket = null) =>
        (_bench, _members) = (bench, [.. Firms.Select(firm => new LoadMember(firm, bench, newSocket))]);

    /// <summary>The longest time for which a member had no order acknowledged: a figure to report, not to assert.</summary>
    public TimeSpan LongestSilence => _members.Max(member => member.LongestSilence);

    /// <summary>Has the order ports of a venue that is not yet running keep their orders through a disconnect.</summary>
    public static void Prepare(Workbench bench)
    {
        var file = bench.Venue.SettingsFile;
        var ports = File.ReadAllText(file).Split("\"role\": ").Select(port =>
            port.StartsWith("\"order\"", StringComparison.Ordinal)
                ? port.Replace("\"cancelOnDisconnect\": \"all\"", "\"cancelOnDisconnect\": \"none\"", StringComparison.Ordinal)
                : port);
        File.WriteAllText(file, string.Join("\"role\": ", ports));
    }

    /// <summary>Waits until each member has had so many of the orders that it sends from now on acknowledged.</summary>
    public void AwaitProgress(int orders = 200)
    {
        Array.ForEach(_members, member => member.Mark());
        Wait.Until(() => _members.All(member => member.AcknowledgedSinceMark >= orders));
    }

    /// <summary>Waits until a member is told, once more, that the engine cannot be reached.</summary>
    public void AwaitRefusal()
    {
        var before = _members[0].NeverTaken.Count();
        Wait.Until(() => _members[0].NeverTaken.Skip(before).Any());
    }

    /// <summary>Stops trading, empties the book, and checks that nothing was lost or doubled.</summary>
    /// <param name="journalFolders">The replicas' journals, each of which must agree. By default, the first engine's.</param>
    public void Verify(params string[] journalFolders)
    {
        Array.ForEach(_members, member => member.StopTrading());
        Array.ForEach(_members, member => member.CancelAll());
        foreach (var folder in journalFolders.DefaultIfEmpty(_bench.Venue.JournalFolder(1)))
        {
            // A follower may be a little behind, and so may a member.
            Wait.Until(() => new Journalled(folder) is var journal && _members.All(journal.HasSameEndAs));
            var journal = new Journalled(folder);
            Array.ForEach(_members, journal.Check);
            Assert.Null(JournalAudit.Run(folder).Difference);
        }

        Array.ForEach(_members, member => member.CheckOrders());
        var sides = _members.SelectMany(member => member.Fills).GroupBy(fill => fill.ExecutionId).ToList();
        Assert.NotEmpty(sides);
        Assert.All(sides, trade => Assert.Equal([Client.Side.Buy, Client.Side.Sell], trade.Select(fill => fill.Side).Order()));
    }

    public void Dispose() => Array.ForEach(_members, member => member.Dispose());

    /// <summary>What a journal says that each port asked and was told.</summary>
    private sealed class Journalled
    {
        private readonly List<(ushort Port, string Text)> _reports = [];
        private readonly List<string> _entered = [];
        private readonly HashSet<ushort> _cancelledAll = [];
        private readonly bool _isWhole;

        public Journalled(string folder)
        {
            using var journal = JournalReader.Open(folder);
            while (journal.TryRead(out var record))
            {
                _isWhole |= record.Sequence == 1;
                if (Schema.TemplateOf(record.Command) == Template.NewOrder)
                    _entered.Add(SbeReader.Read<NewOrder>(record.Command).ClOrdId.ToString());
                else if (Schema.TemplateOf(record.Command) == Template.NewCross)
                    _entered.Add(SbeReader.Read<NewCross>(record.Command).CrossId.ToString());
                else if (Schema.TemplateOf(record.Command) == Template.MassCancel)
                    _cancelledAll.Add(MessageKinds.PortOf(record.Command));

                foreach (var message in new MessageList(record.Events))
                {
                    if (Schema.TemplateOf(message) is var template && template.IsReply() && template.IsSequenced())
                        _reports.Add((MessageKinds.PortOf(message), Describe(message)));
                }
            }
        }

        public bool HasSameEndAs(LoadMember member) => _cancelledAll.Contains(member.Port) && (_isWhole
            ? member.Numbered.Count >= ReportsTo(member).Count
            : ReportsTo(member).TakeLast(1).All(member.Numbered.Contains));

        /// <summary>A replica that was given a snapshot has only the end of the journal.</summary>
        public void Check(LoadMember member)
        {
            var reports = ReportsTo(member);
            Assert.Equal(reports, _isWhole ? member.Numbered : member.Numbered.TakeLast(reports.Count));
            Assert.Distinct(_entered);
            Assert.Empty(member.NeverTaken.Intersect(_entered));
        }

        private List<string> ReportsTo(LoadMember member) =>
            [.. _reports.Where(report => report.Port == member.Port).Select(report => report.Text)];

        private static string Describe(ReadOnlySpan<byte> reply) => Schema.TemplateOf(reply) switch
        {
            Template.OrderAccepted when SbeReader.Read<OrderAccepted>(reply) is var order =>
                $"{order.ClOrdId} is {order.OrderId}",
            Template.CrossAccepted when SbeReader.Read<CrossAccepted>(reply) is var cross =>
                $"{cross.CrossId} is in auction {cross.AuctionId}",
            Template.OrderExecuted when SbeReader.Read<OrderExecuted>(reply) is var fill =>
                $"{fill.ClOrdId} traded {fill.Quantity} @ {fill.Price} in {fill.ExecId}, leaves {fill.Leaves}",
            Template.OrderCancelled => $"{SbeReader.Read<OrderCancelled>(reply).ClOrdId} cancelled",
            Template.OrderRestated => $"{SbeReader.Read<OrderRestated>(reply).ClOrdId} restated",
            var other => other.ToString(),
        };
    }
}
