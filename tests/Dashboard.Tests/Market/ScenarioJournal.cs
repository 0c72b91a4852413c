using System.Text;
using Gavel.Engine;
using Gavel.Matching;
using Gavel.Protocol;
using Gavel.Simulation;

namespace Gavel.Dashboard.Tests;

/// <summary>Writes a scenario's records to a journal as an engine would, as far as a test says.</summary>
internal sealed class ScenarioJournal : IRecorder, IDisposable
{
    /// <summary>Four records: the engine's start, the class XYZ, and its series A (1) and B (2).</summary>
    public const string Listing = """
        {"op":"class","class":"XYZ"}
        {"op":"series","series":"A","class":"XYZ","osi":"XYZ270115C00100000"}
        {"op":"series","series":"B","class":"XYZ","osi":"XYZ270115P00100000"}

        """;

    private readonly List<(byte[] Command, long ReceivedNs, long HandledNs, byte[] Events)> _records = [];
    private readonly Matcher _matcher = new();
    private readonly JournalWriter _writer;

    public ScenarioJournal(string path, string scenario)
    {
        new Scenario(Encoding.UTF8.GetBytes(scenario), "test").Run(Stream.Null, this);
        Folder = new JournalFolder(Directory.CreateDirectory(path).FullName);
        using var end = new JournalReader(Folder, JournalFormat.FirstSequence);
        _writer = new JournalWriter(Folder, Scenario.Unit, end);
    }

    public JournalFolder Folder { get; }

    public int Length => _records.Count;

    public void Record(in Arrival arrival, long handledNs, ReadOnlySpan<byte> events) =>
        _records.Add((arrival.Command.ToArray(), arrival.ReceivedNs, handledNs, events.ToArray()));

    /// <param name="forged">A record whose events are left out.</param>
    public ScenarioJournal WriteUpTo(int last, int forged = 0)
    {
        var batch = new RecordBatch();
        for (var sequence = (int)_writer.LastSequence + 1; sequence <= last; sequence++)
        {
            var (command, receivedNs, handledNs, events) = _records[sequence - 1];
            _matcher.Handle(command, receivedNs, handledNs);
            batch.Add(new Arrival(command, receivedNs, receivedNs, source: 0), handledNs, sequence == forged ? [] : events);
        }

        batch.Seal(_writer.LastSequence);
        _writer.Append(batch.Bytes, last);
        return this;
    }

    public ScenarioJournal WriteAll() => WriteUpTo(Length);

    public ScenarioJournal Snapshot()
    {
        var archive = new Archive();
        _matcher.Persist(archive);
        _writer.BeginSegment();
        SnapshotFile.Write(Folder, Scenario.Unit, _writer.LastSequence + 1, archive);
        return this;
    }

    public void Dispose() => _writer.Dispose();
}
