namespace Gavel.Protocol;

/// <summary>What an engine sends beside each message, in the reserved value of its Aeron frame.</summary>
/// <param name="Count">Its place among the messages since the link's marker, which shows a gap. It wraps.</param>
/// <param name="Sequence">A reply's number among those of its engine to its port, or zero.</param>
internal readonly record struct ReplyNumbers(uint Count, uint Sequence)
{
    public long ReservedValue => ((long)Count << 32) | Sequence;

    public static ReplyNumbers Of(long reservedValue) => new((uint)(reservedValue >> 32), (uint)reservedValue);
}

/// <summary>
/// How far a link or a port has got in an engine's replies. The run is part of it because an engine that has lost the end of its
/// journal gives the same numbers to other replies.
/// </summary>
internal readonly record struct ReplyPosition(long Run, long Last);
