using Gavel.Protocol.Pitch;
using Gavel.Transport;

namespace Gavel.Engine;

/// <summary>What a feed's last Time and TimeReference said.</summary>
/// <param name="Second">In Unix time, like the midnight.</param>
internal readonly record struct FeedTime(long Second, uint Midnight, int TradingDate)
{
    public Time ToTime() => new() { Seconds = EasternTime.SecondsSinceMidnight(Second), EpochTime = (uint)Second };

    public TimeReference ToReference(uint offset) =>
        new() { MidnightReference = Midnight, Time = ToTime().Seconds, TimeOffset = offset, TradeDate = (uint)TradingDate };

    /// <summary>A trade that a notice has overtaken into the next second takes its start: time never goes back.</summary>
    public long OffsetOf(long timeNs) => Math.Max(0, timeNs - (Second * Nanos.PerSecond));
}
