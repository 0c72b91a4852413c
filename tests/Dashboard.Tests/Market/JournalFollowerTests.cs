using Gavel.Engine;
using Gavel.Matching;
using Gavel.Protocol;

namespace Gavel.Dashboard.Tests;

public sealed class JournalFollowerTests : IRecorder, IDisposable
{
    private readonly TempFolder _temp = new();
    private readonly List<IDisposable> _owned = [];
    private readonly ScenarioJournal _journal;
    private readonly StillTime _time = new();
    private TimeSpan _timePerRecord;
    private int _recorded;
    private int _loads;

    public JournalFollowerTests() => _journal = Journal("first");

    public void Dispose()
    {
        _owned.ForEach(owned => owned.Dispose());
        _temp.Dispose();
    }

    void IRecorder.Record(in Arrival arrival, long handledNs, ReadOnlySpan<byte> events)
    {
        _recorded++;
        _time.Now += _timePerRecord;
    }

    [Fact]
    public void It_waits_for_an_engine_that_has_not_started()
    {
        var follower = Follower();
        follower.CatchUp(new JournalFolder(_temp.PathOf("none")));
        Assert.Equal((0, true, null), (follower.Sequence, follower.IsAtEnd, follower.Fault));
    }

    [Fact]
    public void It_follows_into_a_new_segment_and_sees_each_record_once()
    {
        var follower = Follower();
        AssertReaches(follower, _journal.WriteUpTo(10), 10);
        AssertReaches(follower, _journal.WriteUpTo(15).Snapshot().WriteUpTo(20), 20);
        Assert.Equal((1, 20), (_loads, _recorded));
    }

    [Fact]
    public void A_step_reads_a_bounded_amount_and_says_that_there_is_more()
    {
        var follower = Follower(bytesPerStep: 1);
        _journal.WriteAll();
        follower.CatchUp(_journal.Folder);
        follower.CatchUp(_journal.Folder);
        Assert.Equal((2, false), (follower.Sequence, follower.IsAtEnd));
    }

    [Fact]
    public void A_step_that_has_taken_too_long_ends_with_its_turn_of_32_records()
    {
        var follower = Follower();
        _timePerRecord = TimeSpan.FromMilliseconds(10);
        follower.CatchUp(_journal.WriteAll().Folder);
        Assert.Equal((32, false), (follower.Sequence, follower.IsAtEnd));
    }

    [Fact]
    public void Far_behind_it_jumps_to_the_newest_snapshot()
    {
        var follower = Follower();
        AssertReaches(follower, _journal.WriteUpTo(10), 10);
        AssertReaches(follower, _journal.WriteUpTo(40).Snapshot().WriteUpTo(45), 45);
        Assert.Equal((2, 10 + 5), (_loads, _recorded));
    }

    [Fact]
    public void It_starts_before_a_snapshot_that_is_only_a_little_newer()
    {
        AssertReaches(Follower(), _journal.WriteUpTo(30).Snapshot().WriteUpTo(35).Snapshot(), 35);
        Assert.Equal(5, _recorded);
    }

    [Fact]
    public void It_carries_on_when_the_records_that_it_needs_have_been_trimmed()
    {
        var follower = Follower();
        AssertReaches(follower, _journal.WriteUpTo(10), 10);
        _journal.WriteUpTo(12).Snapshot().WriteUpTo(14).Snapshot().WriteUpTo(16).Folder.DeleteBefore(15);
        AssertReaches(follower, _journal, 16);
    }

    [Fact]
    public void It_moves_to_another_replica_without_loading_or_repeating_anything()
    {
        var follower = Follower();
        AssertReaches(follower, _journal.WriteUpTo(10), 10);
        AssertReaches(follower, Journal("second").WriteUpTo(7).Snapshot().WriteUpTo(14), 14);
        Assert.Equal((1, 14), (_loads, _recorded));
    }

    [Theory]
    [InlineData(8)]
    [InlineData(18)]
    public void It_starts_again_with_an_engine_that_is_started_afresh(int lengthBefore)
    {
        var follower = Follower();
        AssertReaches(follower, _journal.WriteUpTo(lengthBefore), lengthBefore);
        _journal.Dispose();
        Directory.Move(_journal.Folder.Path, _temp.PathOf("old"));
        AssertReaches(follower, Journal("first", """{"op":"date","date":"2027-01-05"}""").WriteUpTo(12), 12);
        Assert.Equal(2, _loads);
    }

    [Fact]
    public void A_record_that_replays_differently_stops_it_until_the_next_snapshot()
    {
        var follower = Follower();
        _journal.WriteUpTo(10, forged: 8);
        follower.CatchUp(_journal.Folder);
        follower.CatchUp(_journal.Folder);
        Assert.Contains("record 8 (NewOrder)", follower.Fault, StringComparison.Ordinal);
        Assert.Equal((1, false), (_loads, follower.IsAtEnd));

        AssertReaches(follower, _journal.Snapshot().WriteUpTo(12), 12);
    }

    /// <summary>Record 5 defines the firm, and each later record N is a bid of N cents.</summary>
    private static void AssertReaches(JournalFollower follower, ScenarioJournal journal, int record)
    {
        follower.CatchUp(journal.Folder);
        Assert.Equal((record, true, null), (follower.Sequence, follower.IsAtEnd, follower.Fault));
        Assert.Equal(Price.Cents(record), follower.Matcher.FindSeries(1)!.Bids.Best);
    }

    private ScenarioJournal Journal(string name, string firstLine = "") => Own(new ScenarioJournal(
        _temp.PathOf(name),
        $"{firstLine}\n{ScenarioJournal.Listing}" + string.Join('\n', Enumerable.Range(6, 45).Select(cents =>
            $$"""{"op":"order","id":"b{{cents}}","firm":"F","series":"A","side":"buy","qty":1,"px":0.{{cents:00}}}"""))));

    private JournalFollower Follower(int bytesPerStep = int.MaxValue) =>
        Own(new JournalFollower(_ => Begin(), _time) { BytesPerStep = bytesPerStep, LongestReplay = 20 });

    private JournalFollowerTests Begin()
    {
        _loads++;
        return this;
    }

    private T Own<T>(T owned) where T : IDisposable
    {
        _owned.Add(owned);
        return owned;
    }
}
