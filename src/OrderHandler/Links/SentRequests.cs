using Gavel.Protocol;
using Gavel.Transport;
using Gavel.Venue;

namespace Gavel.OrderHandler;

/// <summary>
/// Numbers a link's hellos and requests, and keeps the requests until the engine is known to have applied them. The numbers
/// begin at random, so that those of the gateway's earlier runs are told from this one's.
/// </summary>
internal sealed class SentRequests(Random random, Func<ushort, Route> routeOf)
{
    private const int LimitBytes = 64 << 20;

    /// <summary>A request that the engine turns out not to have is sent again only if it is no older than this.</summary>
    private const long MaxHoldNs = 5 * Nanos.PerSecond;

    private readonly MessageLog _log = new(LimitBytes);
    private readonly long _base = random.NextInt64(long.MaxValue / 2);
    private MessageLog.Cursor _offered;
    private long _numbersUsed;

    // A request's number on the link, less its number in the log.
    private long _offset;

    /// <summary>Whether the stream has refused a request, or too many are kept.</summary>
    public bool IsBackPressured => _offered.Last < _log.Last || _log.IsNearlyFull;

    public long NextNonce() => _base + ++_numbersUsed;

    public bool IsOwn(long number) => number > _base && number <= _base + _numbersUsed;

    /// <summary>Returns the key by which the request's route will hear of it.</summary>
    public long Add(ReadOnlySpan<byte> request, long sentNs)
    {
        _log.Add(request, sentNs);
        _numbersUsed++;
        return _log.Last;
    }

    /// <summary>Offers the stream those that it does not have yet. Returns how many it took.</summary>
    public int OfferTo(IMessageStream stream)
    {
        var before = _offered.Last;
        for (var next = _offered; next.Last < _log.Last; _offered = next)
        {
            if (stream.Offer(_log.Read(ref next, out _), next.Last + _offset) != OfferResult.Accepted)
                break;
        }

        return (int)(_offered.Last - before);
    }

    /// <summary>The engine has applied all up to this one, and sent what answers it has.</summary>
    public void Release(long lastRequest)
    {
        while (IsOwn(lastRequest) && _log.Dropped < Math.Min(lastRequest - _offset, _log.Last))
            routeOf(MessageKinds.PortOf(_log.Take(out _))).OnApplied(_log.Dropped);
    }

    /// <summary>The engine has none of those that are left. Each is rejected, or queued again under a new number.</summary>
    public void Retry(long nowNs)
    {
        var last = _log.Last;
        (_offered, _offset) = (_log.After(last), _base + _numbersUsed - last);
        Span<byte> copy = stackalloc byte[EngineLink.MaxRequestLength];
        while (_log.Dropped < last)
        {
            var request = _log.Take(out var sentNs);
            request.CopyTo(copy);
            if (routeOf(MessageKinds.PortOf(request)).TryRequeue(_log.Dropped, _log.Last + 1, nowNs - sentNs > MaxHoldNs))
                Add(copy[..request.Length], sentNs);
        }
    }
}
