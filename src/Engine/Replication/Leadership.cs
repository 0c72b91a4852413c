using System.Buffers;
using System.IO.Hashing;
using System.Runtime.InteropServices;
using DotNext.Net.Cluster.Consensus.Raft;
using Gavel.Transport;

namespace Gavel.Engine;

/// <summary>
/// One spell as leader. A thread of its own has one entry at a time committed, which holds all the records that were proposed
/// while the one before was on its way. Any thread may use it.
/// </summary>
internal sealed class Leadership : IReplicator, IDisposable
{
    /// <summary>A leader that has heard from no majority for so many election timeouts gives up.</summary>
    private const int PatienceInTimeouts = 6;

    private readonly RaftNode _node;
    private readonly long _timeoutMs;
    private readonly CancellationTokenSource _over;
    private readonly Chore _sender;
    private readonly ManualResetEventSlim _advanced = new();
    private readonly Lock _proposing = new();
    private ArrayBufferWriter<byte> _proposed = new();
    private ArrayBufferWriter<byte> _sending = new();
    private long _lastProposed;
    private long _committed;
    private long _assuredUntilMs;
    private ulong _hash;

    /// <summary>Returns once the whole log is committed.</summary>
    /// <exception cref="OperationCanceledException">The replica does not lead after all.</exception>
    public Leadership(RaftNode node, CommittedLog log, int electionTimeoutMs, CancellationToken elected)
    {
        (_node, _timeoutMs) = (node, electionTimeoutMs);
        Elected = elected;
        _over = CancellationTokenSource.CreateLinkedTokenSource(elected);
        try
        {
            // Each round brings a follower that is behind one excerpt further.
            do
            {
                Attempt(node.Confirm);
            }
            while (node.Log.LastCommittedEntryIndex < node.Log.LastEntryIndex);

            node.AwaitCommit(elected);

            // Neither can be a successor's if the token is still live afterwards.
            (Start, Term) = (log.End, node.TermOfLastEntry(elected));
            elected.ThrowIfCancellationRequested();
        }
        catch
        {
            _over.Dispose();
            throw;
        }

        (_committed, _hash) = (Start.Sequence, Start.Hash);
        _sender = new Chore("replicator", TimeSpan.FromMilliseconds(electionTimeoutMs / 5), Send);
    }

    public event Action? Advanced;

    public long Term { get; }

    /// <summary>The end of what earlier leaders have committed.</summary>
    public LogPosition Start { get; }

    public long Committed => Volatile.Read(ref _committed);

    /// <summary>Cancelled when Raft deposes this leader.</summary>
    public CancellationToken Elected { get; }

    /// <summary>Cancelled then too, or when it gives up.</summary>
    public CancellationToken Over => _over.Token;

    public bool IsOver => _over.IsCancellationRequested;

    /// <summary>Why it is over, unless the replica was deposed or gave up.</summary>
    public Exception? Fault { get; private set; }

    /// <summary>A majority has heard from this leader so lately that none of them would vote for another.</summary>
    public bool IsAssured => Environment.TickCount64 < Volatile.Read(ref _assuredUntilMs) && !IsOver;

    public void Propose(ReadOnlySpan<byte> records, long lastSequence)
    {
        lock (_proposing)
        {
            if (_proposed.WrittenCount == 0)
                _proposed.Write(stackalloc byte[EntryHeader.Size]);
            _proposed.Write(records);
            _lastProposed = lastSequence;
        }

        _sender.Wake();
    }

    public void WaitUntilCommitted(long sequence)
    {
        for (_advanced.Reset(); Committed < sequence; _advanced.Reset())
            _advanced.Wait(Over);
    }

    /// <summary>Followers learn of a commit with the next heartbeat, which a leader that stops would not send.</summary>
    public void TellFollowers()
    {
        _sender.Dispose();
        Send();
    }

    public void Dispose()
    {
        _over.Cancel();
        _sender.Dispose();
        _over.Dispose();
        _advanced.Dispose();
    }

    private void Send()
    {
        try
        {
            if (TakeProposed() is not { } lastSequence)
            {
                Attempt(_node.Confirm);
                return;
            }

            var entry = MemoryMarshal.AsMemory(_sending.WrittenMemory);
            MemoryMarshal.Write(entry.Span, new EntryHeader(_hash, lastSequence));
            _hash = XxHash3.HashToUInt64(entry.Span);
            Attempt(token => _node.Replicate(entry, Term, token));
            Volatile.Write(ref _committed, lastSequence);
            _advanced.Set();
            Advanced?.Invoke();
        }
        catch (Exception failure)
        {
            Fault ??= failure is OperationCanceledException ? null : failure;
            _over.Cancel();
        }
    }

    private long? TakeProposed()
    {
        _sending.ResetWrittenCount();
        lock (_proposing)
        {
            (_proposed, _sending) = (_sending, _proposed);
            return _sending.WrittenCount > 0 ? _lastProposed : null;
        }
    }

    /// <summary>Makes a call that returns once a majority has answered.</summary>
    private void Attempt(Action<CancellationToken> call)
    {
        var startedMs = Environment.TickCount64;
        Over.ThrowIfCancellationRequested();
        _over.CancelAfter(TimeSpan.FromMilliseconds(PatienceInTimeouts * _timeoutMs));
        try
        {
            call(Over);
        }
        catch (NotLeaderException deposed)
        {
            throw new OperationCanceledException(deposed.Message, deposed);
        }

        // The entry that was committed in the place of ours may be a successor's.
        Elected.ThrowIfCancellationRequested();
        _over.CancelAfter(Timeout.InfiniteTimeSpan);

        // A tenth is left for clocks that run at different rates, or tick coarsely.
        Volatile.Write(ref _assuredUntilMs, startedMs + (_timeoutMs * 9 / 10));
    }
}
