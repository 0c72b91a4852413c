using System.Runtime.InteropServices;
using Gavel.Protocol.Boe;
using Gavel.Transport;

namespace Gavel.Gateway;

/// <summary>
/// A port's latest sequenced messages, as they were sent, for replay at login. It is a ring of blocks: when it is full,
/// the oldest block makes room. For each unit it vouches for one unbroken run of numbers.
/// </summary>
internal sealed class ReplayStore(int capacity)
{
    public const int BlockLength = 16 * 1024;

    private readonly NativeBlocks _blocks = new(capacity / BlockLength, BlockLength);
    private readonly int[] _usedByBlock = new int[capacity / BlockLength];
    private readonly Run[] _runByUnit = new Run[byte.MaxValue + 1];
    private int _newestBlock;

    public void Append(ReadOnlySpan<byte> message)
    {
        ref readonly var header = ref BoeFrame.HeaderOf(message);
        Resume(header.MatchingUnit, header.SequenceNumber - 1);
        _runByUnit[header.MatchingUnit].Last++;

        if (_usedByBlock[_newestBlock] + message.Length > BlockLength)
            ReuseOldestBlock();
        message.CopyTo(_blocks[_newestBlock][_usedByBlock[_newestBlock]..]);
        _usedByBlock[_newestBlock] += message.Length;
    }

    /// <summary>The unit's numbers go on after this one. What is stored under higher ones is void.</summary>
    public void Resume(int unit, uint last)
    {
        ref var run = ref _runByUnit[unit];
        if (last < run.Last)
            Void(unit, last);
        run = new Run(last > run.Last ? last : Math.Min(run.After, last), last);
    }

    /// <summary>Whether it has every message of the unit after one number and up to another.</summary>
    public bool Holds(int unit, uint after, uint last) =>
        after >= last || (_runByUnit[unit].Last == last && _runByUnit[unit].After <= after);

    /// <summary>Queues, in their first order, the messages numbered above their unit's entry. Null skips the unit.</summary>
    public void Replay(ReadOnlySpan<uint?> afterByUnit, ByteQueue destination)
    {
        for (var i = 1; i <= _usedByBlock.Length; i++)
        {
            for (var rest = Block((_newestBlock + i) % _usedByBlock.Length); !rest.IsEmpty; rest = AfterFirst(rest))
            {
                ref readonly var header = ref BoeFrame.HeaderOf(rest);
                if (header.SequenceNumber > afterByUnit[header.MatchingUnit])
                    destination.Write(rest[..BoeFrame.LengthOf(rest)]);
            }
        }
    }

    private static Span<byte> AfterFirst(Span<byte> messages) => messages[BoeFrame.LengthOf(messages)..];

    private Span<byte> Block(int index) => _usedByBlock[index] == 0 ? [] : _blocks[index][.._usedByBlock[index]];

    private void ReuseOldestBlock()
    {
        _newestBlock = (_newestBlock + 1) % _usedByBlock.Length;
        for (var rest = Block(_newestBlock); !rest.IsEmpty; rest = AfterFirst(rest))
        {
            ref readonly var header = ref BoeFrame.HeaderOf(rest);
            ref var run = ref _runByUnit[header.MatchingUnit];
            run.After = Math.Max(run.After, header.SequenceNumber);
        }

        _usedByBlock[_newestBlock] = 0;
    }

    /// <summary>Gives the messages to unit zero, which is never replayed.</summary>
    private void Void(int unit, uint after)
    {
        for (var index = 0; index < _usedByBlock.Length; index++)
        {
            for (var rest = Block(index); !rest.IsEmpty; rest = AfterFirst(rest))
            {
                ref var header = ref MemoryMarshal.AsRef<BoeHeader>(rest);
                if (header.MatchingUnit == unit && header.SequenceNumber > after)
                    header.MatchingUnit = 0;
            }
        }
    }

    /// <summary>The numbers above the first and up to the second are all here.</summary>
    private record struct Run(uint After, uint Last);
}
