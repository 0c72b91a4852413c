using Gavel.Protocol.Pitch;
using Gavel.Transport;

namespace Gavel.Engine;

/// <summary>Sends a feed's messages again, to its gap group, within each port's allowances.</summary>
internal sealed class GapService(FeedHistory history, byte unit, IFeedSink sink)
{
    private readonly PitchWriter _writer = new(unit);
    private readonly byte[] _message = new byte[byte.MaxValue];
    private readonly Dictionary<ushort, (Allowance Left, byte Refusal)[]> _allowancesByPort = [];
    private long _heartbeatNs;

    /// <summary>Returns the status of the response.</summary>
    public byte Serve(ushort port, in GapRequest request, long nowNs)
    {
        var first = history.NumberOf(request.Sequence);
        if (request.Unit != unit)
            return RecoveryCodes.InvalidUnit;
        if (request.Count > RecoveryCodes.MaxGapCount)
            return RecoveryCodes.CountTooLarge;
        if (request.Count == 0 || first + request.Count - 1 > history.Count || history.Read(first, _message).IsEmpty)
            return RecoveryCodes.OutOfRange;

        var allowances = AllowancesOf(port);
        foreach (var (left, refusal) in allowances)
        {
            if (left.IsUsedUp(nowNs))
                return refusal;
        }

        foreach (var (left, _) in allowances)
            left.Use(nowNs);
        _heartbeatNs = nowNs + Nanos.PerSecond;
        return TryResend(first, request.Count) ? RecoveryCodes.Accepted : RecoveryCodes.OutOfRange;
    }

    /// <summary>Sends a heartbeat after a second of silence.</summary>
    public void Tend(long nowNs)
    {
        if (nowNs < _heartbeatNs)
            return;
        (_writer.Sequence, _heartbeatNs) = (0, nowNs + Nanos.PerSecond);
        sink.Send(_writer.Block);
    }

    private (Allowance Left, byte Refusal)[] AllowancesOf(ushort port) =>
        _allowancesByPort.TryGetValue(port, out var known) ? known : _allowancesByPort[port] =
        [
            (new(RecoveryLimits.GapsPerDay, 86_400 * Nanos.PerSecond), RecoveryCodes.DayUsedUp),
            (new(RecoveryLimits.GapsPerMinute, 60 * Nanos.PerSecond), RecoveryCodes.MinuteUsedUp),
            (new(RecoveryLimits.GapsPerSecond, Nanos.PerSecond), RecoveryCodes.SecondUsedUp),
        ];

    /// <summary>False if the publisher has overwritten a message meanwhile.</summary>
    private bool TryResend(long first, int count)
    {
        var number = first;
        for (; number < first + count && history.Read(number, _message) is { IsEmpty: false } message; number++)
        {
            var sequence = FeedHistory.SequenceOf(number);
            if (_writer.Room < message.Length || sequence == 1)
                Flush();
            if (_writer.IsEmpty)
                _writer.Sequence = sequence;
            _writer.Copy(message);
        }

        Flush();
        return number == first + count;
    }

    private void Flush()
    {
        if (!_writer.IsEmpty)
            sink.Send(_writer.Block);
        _writer.Clear();
    }
}
