using System.Runtime.InteropServices;

namespace Gavel.Engine;

/// <summary>Begins each of our entries in Raft's log. Sealed journal records follow it.</summary>
/// <param name="PreviousHash">That of the entry before, which covers every one before it in turn.</param>
/// <param name="LastSequence">The number of the last record in this entry.</param>
[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal readonly record struct EntryHeader(ulong PreviousHash, long LastSequence)
{
    public const int Size = 16;
}

/// <summary>The place just after an entry of Raft's log, and the same place in the journal.</summary>
/// <param name="Hash">The entry's, with its <see cref="EntryHeader"/>.</param>
[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal readonly record struct LogPosition(long Index, long Term, long Sequence, ulong Hash)
{
    public const int Size = 32;
}
