using System.Runtime.InteropServices;
using DotNext.IO;
using DotNext.Net.Cluster.Consensus.Raft.StateMachine;

namespace Gavel.Engine;

/// <summary>
/// What a leader sends in place of entries that it has let go: the position, and then the journal's newest snapshot. That may be
/// of a later record, and the follower then passes over the entries that it already covers.
/// </summary>
internal sealed class LogSnapshot(LogPosition position, JournalStore store) : ISnapshot
{
    public LogPosition Position => position;

    public long Index => position.Index;

    public long Term => position.Term;

    long? IDataTransferObject.Length => null;

    bool IDataTransferObject.IsReusable => true;

    async ValueTask IDataTransferObject.WriteToAsync<TWriter>(TWriter writer, CancellationToken token)
    {
        var newest = store.OpenNewestSnapshot();
        await using var bytes = newest?.Bytes;
        if (bytes is null || newest?.LastSequence < position.Sequence)
            throw new IOException($"{store.Folder.Path} has no snapshot yet that covers record {position.Sequence}.");
        await writer.WriteAsync(MemoryMarshal.AsBytes([position]).ToArray(), token: token);
        await writer.CopyFromAsync(bytes, token: token);
    }
}
