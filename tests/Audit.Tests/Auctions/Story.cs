using System.Text;
using Gavel.Engine;
using Gavel.Matching;
using Gavel.Venue;
using Microsoft.Extensions.Logging.Abstractions;

namespace Gavel.Audit.Tests;

/// <summary>Scenario lines in one pro-rata class with a 100 ms grace, whose series A is 1.00 to 1.20 elsewhere.</summary>
internal static class Story
{
    public static Recording Of(string lines) => new ScenarioRecording(Encoding.UTF8.GetBytes($$"""
        {"op":"class","class":"XYZ","allocation":"pro-rata","customerPriority":true,"graceMs":100}
        {"op":"series","series":"A","class":"XYZ","osi":"XYZ270115C00100000"}
        {"op":"series","series":"B","class":"XYZ","osi":"XYZ270115C00105000"}
        {"op":"complex","series":"AB","legs":[{"series":"A","ratio":1},{"series":"B","ratio":-1}]}
        {"t":"09:59:59","op":"away","series":"A","bid":1.00,"ask":1.20}
        {{lines}}
        """), "story");

    public static Recording Example(string name) => Recording.Open(Repository.PathOf($"examples/{name}.jsonl"))[0];

    public static string Aim(string time, string id = "a1") =>
        $$$"""{"t":"{{{time}}}","op":"cross","type":"AIM","id":"{{{id}}}","firm":"BRK","series":"A","side":"buy","qty":10,""" +
        $$$""" "px":1.10,"contra":{"id":"contra of {{{id}}}"}}""";

    public static List<AuctionRow> Rows(this Recording recording, AuctionFilter? filter = null)
    {
        List<AuctionRow> rows = [];
        (filter ?? new AuctionFilter()).List(recording, rows.Add);
        return rows;
    }

    public static Explanation Explain(this Recording recording, string id) => Explainer.Explain([recording], id);

    /// <summary>Writes the story as a venue's journal, with a snapshot before the first record at or after each time.</summary>
    public static VenueFolder Journal(this Recording story, TempFolder folder, params string[] snapshotsAt)
    {
        foreach (var name in new[] { VenueFolder.SettingsName, VenueFolder.SeriesName })
            File.Copy(Repository.PathOf($"tests/Engine.Tests/Fixtures/format-1/{name}"), folder.PathOf(name));
        var venue = VenueFolder.Open(folder.Path);
        using var store =
            JournalStore.Open(LocalDisk.Instance, venue.JournalFolder(1), venue, venue.Engine(1), NullLogger.Instance);
        story.Play(new Writer(store, story.Names, new(snapshotsAt)));
        return venue;
    }

    private sealed class Writer(JournalStore store, Names names, Queue<string> snapshotsAt) : IRecorder
    {
        public void Record(in Arrival arrival, long handledNs, ReadOnlySpan<byte> events)
        {
            if (snapshotsAt.TryPeek(out var time) && string.CompareOrdinal(names.Time(handledNs), time) >= 0)
            {
                snapshotsAt.Dequeue();
                store.Snapshot();
                store.Sync();
            }

            var batch = new RecordBatch();
            batch.Add(arrival, handledNs, events);
            var last = batch.Seal(store.State.LastSequence);
            store.Append(batch.Bytes, last);
            Assert.Null(store.State.Apply(new JournalRecord(batch.Bytes)));
        }
    }
}
