using Gavel.Protocol;

namespace Gavel.Matching;

/// <summary>The options on one underlying, and the settings under which they trade.</summary>
internal sealed class OptionClass
{
    private const long NsPerMs = 1_000_000;
    private const int DefaultPeriodMs = 100;

    private readonly int[] _periodMs = new int[(int)AuctionType.FlexSam + 1];
    private DefineClass _settings;

    public TickTable Ticks => _settings.Ticks;
    public BaseAlgorithm Algorithm => _settings.Allocation;
    public bool HasCustomerPriority => _settings.CustomerPriority == Flag.Yes;

    public TickTable AimTicks => _settings.AimTicks;
    public int LargestAim => _settings.AimMaxQuantity > 0 ? _settings.AimMaxQuantity : Limits.LargestQuantity;
    public bool AimShowsPrice => _settings.AimShowsPrice == Flag.Yes;
    public bool AimHasPriorityOrders => _settings.AimPriorityOrders == Flag.Yes;
    public bool SmallAimsOverlap => _settings.AimSmallOverlap == Flag.Yes;

    public long GraceNs => _settings.GraceMs * NsPerMs;

    public long PeriodNs(AuctionType type) => _periodMs[(int)type] * NsPerMs;

    /// <summary>Takes the settings, and the periods that follow them. Running auctions keep the times that they started with.</summary>
    public void Define(in DefineClass settings, ref SbeReader periods)
    {
        _settings = settings;
        Array.Fill(_periodMs, DefaultPeriodMs);
        for (var left = periods.ReadGroup<DefineClass.PeriodsEntry>(); left > 0; left--)
        {
            var period = periods.ReadEntry<DefineClass.PeriodsEntry>();
            Invariant.Holds(period.PeriodMs + settings.GraceMs <= Limits.LongestAuctionMs, "period and grace are within the limit");
            _periodMs[(int)period.Type] = period.PeriodMs;
        }
    }
}
