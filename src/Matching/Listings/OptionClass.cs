using Gavel.Protocol;

namespace Gavel.Matching;

/// <summary>The options on one underlying, and the settings under which they trade.</summary>
internal sealed partial class OptionClass(ClassDay day, Slab<OrderQueue.Fields> slab)
{
    private const int DefaultDrillThroughMs = 1_000;
    private const int DefaultPeriodMs = 100;

    private readonly int[] _periodMs = new int[AuctionLimits.TypeCount];
    private DefineClass _settings;

    public Symbol Symbol => _settings.Symbol;
    public ClassDay Day { get; } = day;
    public List<Series> Series { get; } = [];

    /// <summary>Its complex instruments and FLEX series, in order of creation.</summary>
    public List<Series> Created { get; } = [];

    /// <summary>The FLEX fills that wait for the close to be priced in dollars.</summary>
    public List<ExecutionPriced> PercentFills { get; } = [];

    public Underlying Underlying { get; } = new(slab);
    public ComplexSettings Complex { get; private set; } = new(default);
    public TickTable Ticks => _settings.Ticks;
    public BaseAlgorithm Algorithm => _settings.Allocation;
    public bool HasCustomerPriority => _settings.CustomerPriority == Flag.Yes;
    public bool HasEntitlements => _settings.Entitlements == Flag.Yes;
    public bool HasSum => _settings.Sum == Flag.Yes;
    public bool IsIndex => _settings.Underlying == UnderlyingKind.Index;
    public bool IsExclusive => _settings.Exclusive == Flag.Yes;

    /// <summary>Cboe takes no reserve orders in its proprietary index classes.</summary>
    public bool AllowsReserve => !(IsExclusive && IsIndex);

    public bool HasProtections => _settings.Protections == Flag.Yes;
    public bool HasWideFatFinger => _settings.WideFatFinger == Flag.Yes;
    public long DrillThroughNs =>
        (_settings.DrillThroughMs > 0 ? _settings.DrillThroughMs : DefaultDrillThroughMs) * Limits.NsPerMs;

    public TickTable AimTicks => _settings.AimTicks;
    public int LargestAim => _settings.AimMaxQuantity > 0 ? _settings.AimMaxQuantity : Limits.LargestQuantity;
    public bool AimShowsPrice => _settings.AimShowsPrice == Flag.Yes;
    public bool AimHasPriorityOrders => _settings.AimPriorityOrders == Flag.Yes;
    public bool SmallAimsOverlap => _settings.AimSmallOverlap == Flag.Yes;

    public bool OpensOnClock => _settings.OpensOnClock == Flag.Yes;
    public long OpenDelayNs => _settings.OpenDelayMs * Limits.NsPerMs;
    public ref int ForcedOpenMs => ref _settings.ForcedOpenMs;

    public ref int GraceMs => ref _settings.GraceMs;
    public long GraceNs => GraceMs * Limits.NsPerMs;
    public int LongestPeriodMs => _periodMs.Where((_, type) => !((AuctionType)type).IsFlex()).Max();

    public void SetPeriod(AuctionType type, int periodMs) => _periodMs[(int)type] = periodMs;

    public int PeriodMs(AuctionType type) => _periodMs[(int)type];

    /// <summary>
    /// Takes the settings, and the periods that follow them. Running auctions keep the times that they started with.
    /// </summary>
    public void Define(in DefineClass settings, ref SbeReader periods)
    {
        (_settings, Complex) = (settings, new ComplexSettings(settings));
        Array.Fill(_periodMs, DefaultPeriodMs);
        for (var left = periods.ReadGroup<DefineClass.PeriodsEntry>(); left > 0; left--)
        {
            var period = periods.ReadEntry<DefineClass.PeriodsEntry>();
            Invariant.Holds(period.PeriodMs + settings.GraceMs <= AuctionLimits.PeriodPlusGraceMs,
                "period and grace are within the limit");
            _periodMs[(int)period.Type] = period.PeriodMs;
        }
    }
}
