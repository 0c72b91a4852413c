namespace Gavel.Transport;

/// <summary>
/// Times how long gaps are held. A hold is the sender's chance to repair, so it runs from when the receiver noticed the gap,
/// stops while the receiver is too long away to repeat its NAK, and ends only when all that arrived within it has been read.
/// </summary>
internal sealed class GapTimer(long holdNs, long startNs)
{
    // A gap's NAKs are never further apart than this while it is held, so a longer pause between polls is the receiver's own.
    private readonly long _maxPauseNs = Math.Max(holdNs / 4, ImageFeedback.MinNakIntervalNs);
    private long _nowNs = startNs;
    private long _readUpToNs = startNs;
    private long _awayNs;

    /// <summary>The end of a hold that starts now, on a scale that leaves out the time away.</summary>
    public long NewExpiry => _nowNs - _awayNs + holdNs;

    /// <summary>Call it at each poll, as soon as the socket has been read.</summary>
    public void Advance(long nowNs)
    {
        _awayNs += Math.Max(0, nowNs - _nowNs - _maxPauseNs);
        _nowNs = nowNs;
    }

    public void NoteReadUpTo(long readUpToNs) => _readUpToNs = readUpToNs;

    /// <summary>When a hold ends on the engine clock, if the receiver stays attentive.</summary>
    public long DueNs(long expiry) => expiry + _awayNs;

    public bool HasExpired(long expiry) => holdNs == 0 || _readUpToNs >= DueNs(expiry);
}
