using Gavel.Protocol;
using Gavel.Venue;
using Microsoft.Extensions.Logging.Abstractions;
using static Gavel.Engine.Tests.Requests;

namespace Gavel.Engine.Tests;

/// <summary>The rig's segments are of 1 MiB.</summary>
public sealed class SnapshotTests
{
    [Theory]
    [InlineData("Shared", "Process")]
    [InlineData("Pipelined", "Disk")]
    public void A_full_segment_ends_in_a_snapshot_from_which_a_recovery_goes_on(string mode, string durability)
    {
        using var rig = new EngineRig
        {
            Threading = Enum.Parse<ThreadingMode>(mode),
            Durability = Enum.Parse<Durability>(durability),
        }.Start();
        var sent = BidUntil(rig, () => rig.Status.Snapshots > 0);
        var snapshot = Assert.Single(FolderOf(rig).Snapshots());
        rig.Gateway.Send(Cancel("b0"));
        rig.UntilReplies(sent + 1);
        rig.Stop();

        // As if it had been killed instead.
        FolderOf(rig).DeleteAfter(snapshot);
        rig.Start();
        rig.Gateway.Send(Sell("s", 1, 1.00m, port: 2));

        rig.Until(() => rig.Gateway.Story.Contains("executed b1 1@1.00"));
        Assert.Contains(new(1, (uint)sent + 2, "executed b1 1@1.00"), rig.Gateway.Replies);
    }

    [Fact]
    public void Only_the_newest_segments_are_kept_and_replay_begins_with_them()
    {
        using var rig = new EngineRig { KeepSegments = 2 }.Start();
        rig.Gateway.Send(Buy("b", 1, 1.00m));
        rig.UntilReplies(1);
        var second = rig.Stop().JournalRecords + 1;
        rig.Start().Gateway.Send(Sell("s", 1, 1.00m, port: 2));
        rig.Until(() => rig.Gateway.Story.Contains("executed b 1@1.00"));

        var third = rig.Stop().JournalRecords + 1;

        Assert.Equal([second, third], FolderOf(rig).Segments());
        Assert.Equal([second, third], FolderOf(rig).Snapshots());
        Assert.Equal(new JournalAudit(third - second, Difference: null), JournalAudit.Run(rig.JournalFolder));
    }

    [Fact]
    public void A_damaged_snapshot_is_passed_over_for_the_records_that_made_it()
    {
        using var rig = new EngineRig().Start();
        rig.Gateway.Send(Buy("b", 1, 1.00m));
        rig.UntilReplies(1);
        Damage(FolderOf(rig).SnapshotPath(rig.Stop().JournalRecords + 1));

        rig.Start().Gateway.Send(Sell("s", 1, 1.00m, port: 2));

        rig.Until(() => rig.Gateway.Story.Contains("executed b 1@1.00"));
        Assert.Single(rig.Journalled<Trade>(Template.Trade));
    }

    [Fact]
    public void A_damaged_snapshot_whose_records_are_gone_refuses_the_start()
    {
        using var rig = new EngineRig { KeepSegments = 1 }.Start();
        var path = FolderOf(rig).SnapshotPath(rig.Stop().JournalRecords + 1);
        Damage(path);

        Assert.StartsWith($"{path} is damaged at offset", Assert.Throws<BadInputException>(rig.StartAlone).Message);
    }

    [Fact]
    public void A_snapshot_that_cannot_be_written_loses_nothing()
    {
        using var rig = new EngineRig { KeepSegments = 1 }.Start();
        rig.Journal.BeforeSnapshotWrite = () => throw new IOException("No space left on device");
        rig.Gateway.Send(Buy("b", 1, 1.00m));
        rig.UntilReplies(1);
        rig.Stop();
        Assert.Empty(FolderOf(rig).Snapshots());

        rig.Start().Gateway.Send(Sell("s", 1, 1.00m, port: 2));

        rig.Until(() => rig.Gateway.Story.Contains("executed b 1@1.00"));
        Assert.True(JournalAudit.Run(rig.JournalFolder).IsIdentical);
    }

    [Fact]
    public void Another_replicas_snapshot_replaces_a_journal_only_if_it_is_ahead()
    {
        using var rig = new EngineRig().Start();
        using var other = new TempFolder();
        var first = rig.Stop().JournalRecords;
        var early = File.ReadAllBytes(FolderOf(rig).SnapshotPath(first + 1));
        var last = rig.Start().Stop().JournalRecords;
        using var leader = Open(rig, rig.JournalFolder);
        using var follower = Open(rig, other.Path);
        using var newest = leader.OpenNewestSnapshot()!.Value.Bytes;

        follower.Install(newest);
        follower.Install(new MemoryStream(early));

        Assert.Equal(last, follower.State.LastSequence);
        Assert.Equal([last + 1], follower.Folder.Segments());
        Assert.Equal([last + 1], follower.Folder.Snapshots());
    }

    private static JournalStore Open(EngineRig rig, string folder) =>
        JournalStore.Open(new FaultyDisk(), folder, rig.Venue, rig.Venue.Engine(EngineRig.EngineId), NullLogger.Instance);

    private static JournalFolder FolderOf(EngineRig rig) => new(new FaultyDisk(), rig.JournalFolder);

    private static void Damage(string path)
    {
        var bytes = File.ReadAllBytes(path);
        bytes[bytes.Length / 2] ^= 1;
        File.WriteAllBytes(path, bytes);
    }

    /// <summary>Fills a segment, at over 200 bytes an order, and returns how many it sent.</summary>
    private static int BidUntil(EngineRig rig, Func<bool> condition)
    {
        const int Bursts = 11, BurstSize = 500;
        for (var sent = 0; sent < Bursts * BurstSize; sent += BurstSize)
        {
            rig.Gateway.Send(Enumerable.Range(sent, BurstSize).Select(number => Buy($"b{number}", 1, 1.00m)));
            rig.UntilAsTimePasses(() => rig.Gateway.Replies.Count == sent + BurstSize);
        }

        rig.Until(condition);
        return Bursts * BurstSize;
    }
}
