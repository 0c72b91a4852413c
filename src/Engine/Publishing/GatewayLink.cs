using System.Collections.Immutable;
using Gavel.Transport;

namespace Gavel.Engine;

/// <summary>
/// The way back to one gateway. It never makes the publisher wait: what the gateway cannot take yet, because it is down or
/// behind, is kept in order up to a limit. The journal's thread owns it.
/// </summary>
internal sealed class GatewayLink(int gateway, ImmutableArray<ushort> ports, Publication publication, int backlogLimitBytes)
    : IDutyCycle
{
    private const int MaxCatchUpPerRound = 4096;

    private readonly ReplyBacklog _backlog = new(backlogLimitBytes);

    public int Gateway => gateway;
    public ImmutableArray<ushort> Ports => ports;
    public long Waiting => _backlog.Count;
    public long Undelivered { get; private set; }

    /// <summary>The gateway is there, and has not yet been sent everything.</summary>
    public bool IsSending => publication.IsConnected && (publication.HasUnsent || Waiting > 0);

    public long NextDeadlineNs => publication.NextDeadlineNs;

    public void Attach(WaitSet waits) => publication.Attach(waits);

    /// <param name="sequence">The reply's number on its port, or zero.</param>
    public void Send(ReadOnlySpan<byte> reply, uint sequence)
    {
        if (_backlog.Count == 0 && publication.Offer(reply, sequence) == OfferResult.Accepted)
            return;
        if (!_backlog.TryAdd(reply, sequence))
            Undelivered++;
    }

    public int DoWork()
    {
        var work = publication.DoWork();
        while (work < MaxCatchUpPerRound && _backlog.Count > 0
            && publication.Offer(_backlog.Peek(out var sequence), sequence) == OfferResult.Accepted)
        {
            _backlog.Pop();
            work++;
        }

        return work;
    }
}
