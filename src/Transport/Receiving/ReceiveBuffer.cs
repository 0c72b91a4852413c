using System.Numerics;

namespace Gavel.Transport;

/// <summary>A frame that has arrived. Its payload stays in the buffer.</summary>
internal readonly record struct HeldFrame(long Position, long StampNs, long ReservedValue, int Length, byte Flags, bool IsPad)
{
    public long End => Position + Frame.Align(Length);
}

/// <summary>
/// A ring with one window of a session's frames, each at its position, in whatever order they came. What is known of a frame
/// is kept apart from the payloads, so that nothing a sender writes can pass for a frame.
/// </summary>
internal sealed class ReceiveBuffer
{
    private readonly byte[] _payloads;

    // Each 32 bytes have an entry, which is stale unless it has the position sought. So nothing is cleared as the ring turns.
    private readonly HeldFrame[] _frames;

    public ReceiveBuffer(int window)
    {
        Capacity = (int)BitOperations.RoundUpToPowerOf2((uint)window);
        _frames = Resident.Array<HeldFrame>(Capacity / Frame.Alignment);

        // A payload that starts near the ring's end runs on into spare room, and so stays in one piece.
        _payloads = Resident.Array<byte>(Capacity + Frame.MaxMtu);
    }

    public int Capacity { get; }

    public ref readonly HeldFrame this[long position] => ref _frames[OffsetOf(position) / Frame.Alignment];

    public bool Holds(long position) => this[position].Position == position && this[position].Length != 0;

    public void Put(in HeldFrame frame, ReadOnlySpan<byte> payload)
    {
        var offset = OffsetOf(frame.Position);
        _frames[offset / Frame.Alignment] = frame;
        payload.CopyTo(_payloads.AsSpan(offset));
    }

    public ReadOnlySpan<byte> PayloadOf(in HeldFrame frame) =>
        _payloads.AsSpan(OffsetOf(frame.Position), frame.Length - DataHeader.Size);

    /// <summary>Readies the buffer for another session.</summary>
    public void Clear() => Array.Clear(_frames);

    private int OffsetOf(long position) => (int)position & (Capacity - 1);
}
