using System.Net.Sockets;
using Gavel.Venue;
using Microsoft.Extensions.Logging.Abstractions;

namespace Gavel.Engine.Tests;

public sealed class ReplicaTests : IDisposable
{
    private readonly TempFolder _folder = new();
    private readonly List<ReplicaDaemon> _daemons = [];
    private readonly VenueFolder _venue;

    public ReplicaTests() => _venue = ReplicatedVenue.WriteIn(_folder);

    public void Dispose()
    {
        Parallel.ForEach(_daemons, daemon => daemon.Dispose());
        _folder.Dispose();
    }

    [Fact]
    public void An_engine_takes_on_replicas_with_copies_of_its_journal_and_one_that_began_otherwise_stops()
    {
        using (var alone = new EngineDaemon(_venue, 1, NullLogger.Instance))
            alone.Start();
        var before = JournalAudit.Run(_venue.JournalFolder(1)).Commands;
        Directory.CreateDirectory(_venue.JournalFolder(1, 2));
        foreach (var file in Directory.GetFiles(_venue.JournalFolder(1)))
            File.Copy(file, Path.Combine(_venue.JournalFolder(1, 2), Path.GetFileName(file)));

        ReplicaDaemon[] copies = [Start(1), Start(2)];
        Wait.Until(() => copies.All(daemon => daemon.Ready.IsCompleted));
        var empty = Start(3);

        Wait.Until(() => empty.Completion.IsCompleted);
        var refusal = Assert.IsType<BadInputException>(empty.Completion.Exception?.InnerException);
        Assert.Contains("did not begin with the same journal", refusal.Message);
        Assert.Equal(refusal.Message, Assert.Throws<BadInputException>(() => Start(3)).Message);
        Assert.True(JournalAudit.Run(_venue.JournalFolder(1, 2)).Commands > before);
    }

    [Fact]
    public void A_recovery_address_that_is_held_does_not_stop_a_takeover_and_is_served_once_it_is_free()
    {
        var addresses = _venue.Engine(1).Processes().Take(2).Select(own => own.DepthFeed!.Recovery).Distinct().ToList();
        var squatters = addresses.ConvertAll(address => new TcpListener(address));
        squatters.ForEach(squatter => squatter.Start());

        ReplicaDaemon[] daemons = [Start(1), Start(2)];
        Wait.Until(() => daemons.All(daemon => daemon.Ready.IsCompleted));
        squatters.ForEach(squatter => squatter.Dispose());

        Wait.Until(() => addresses.Exists(address =>
        {
            using var client = new TcpClient();
            return Record.Exception(() => client.Connect(address)) is null;
        }));
    }

    [Fact]
    public void A_standby_refuses_at_its_start_a_link_that_it_could_not_bind_when_elected()
    {
        using var squatter = new UdpClient(_venue.Engine(1, 2).Link);

        Assert.Contains("\"link\" of engine 1 replica 2: cannot bind", Assert.Throws<BadInputException>(() => Start(2)).Message);
    }

    private ReplicaDaemon Start(int replica)
    {
        _daemons.Add(new ReplicaDaemon(_venue, _venue.Engine(1, replica), NullLogger.Instance));
        _daemons[^1].Start();
        return _daemons[^1];
    }
}
