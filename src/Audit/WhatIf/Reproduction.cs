using Gavel.Matching;
using Gavel.Protocol;

namespace Gavel.Audit;

/// <summary>
/// Holds the run with the recorded settings against the recording: each command, timer decisions included, must come at the same
/// nanosecond and give the same bytes.
/// </summary>
internal sealed class Reproduction : IRecorder
{
    private readonly MessageBuffer _made = new();
    private long _madeNs;

    /// <summary>How many records have been compared.</summary>
    public long Records { get; private set; }

    /// <summary>The first that differed; null if none has.</summary>
    public string? Difference { get; private set; }

    public void Record(in Arrival arrival, long handledNs, ReadOnlySpan<byte> events)
    {
        _made.Add(arrival.Command);
        _made.Add(events);
        _madeNs = handledNs;
    }

    /// <summary>Compares a record with all that the run has made since the one before.</summary>
    public void Expect(in Arrival arrival, long handledNs, ReadOnlySpan<byte> events, Names names)
    {
        Records++;
        var made = new MessageList(_made.Written);
        var isSame = made.MoveNext() && made.Current.SequenceEqual(arrival.Command)
            && made.MoveNext() && made.Current.SequenceEqual(events)
            && !made.MoveNext() && _madeNs == handledNs;
        if (!isSame)
            Difference ??= $"the {Schema.TemplateOf(arrival.Command)} handled at {names.Time(handledNs)} comes out differently";
        _made.Clear();
    }
}
