using System.Runtime.InteropServices;

namespace Gavel.Transport;

/// <summary>
/// Blocks of uninitialized memory, each taken from the system when it is first used. Being outside the managed heap, they cost
/// nothing until then, and growing never starts a collection. A block lasts as long as this is reachable. One thread owns it.
/// </summary>
internal sealed unsafe class NativeBlocks(int count, int blockLength)
{
    private readonly byte*[] _blocks = new byte*[count];

    ~NativeBlocks()
    {
        foreach (var block in _blocks)
            NativeMemory.Free(block);
    }

    public Span<byte> this[int index]
    {
        get
        {
            if (_blocks[index] is null)
                _blocks[index] = (byte*)NativeMemory.Alloc((nuint)blockLength);
            return new Span<byte>(_blocks[index], blockLength);
        }
    }
}
