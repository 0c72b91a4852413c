using Gavel.Protocol;

namespace Gavel.Engine;

/// <summary>
/// Room for the rare record of megabytes, such as a mass cancel's. The batches of a ring share it, so that such a record finds
/// memory that is mapped already. Any thread may use it.
/// </summary>
internal sealed class SpareBuffers
{
    // The cancels of about 60,000 quotes.
    private const int LeastLength = 4 << 20;
    private const int MostLengthKept = 16 << 20;
    private const int Reserved = 3;

    private readonly Lock _lock = new();
    private readonly Stack<byte[]> _spare = new();

    public void Reserve()
    {
        for (var count = 0; count < Reserved; count++)
        {
            var buffer = new byte[LeastLength];
            Memory.Touch(buffer.AsSpan());
            Return(buffer);
        }
    }

    public byte[] Take(int length)
    {
        lock (_lock)
        {
            if (_spare.TryPop(out var buffer) && buffer.Length >= length)
                return buffer;
        }

        return GC.AllocateUninitializedArray<byte>(Math.Max(LeastLength, length + (length / 8)));
    }

    public void Return(byte[] buffer)
    {
        lock (_lock)
        {
            if (buffer.Length <= MostLengthKept)
                _spare.Push(buffer);
        }
    }
}
