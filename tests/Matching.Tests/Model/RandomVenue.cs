namespace Gavel.Matching.Tests.Model;

/// <summary>The classes, series and firms of one run, with settings drawn from its seed.</summary>
internal sealed class RandomVenue
{
    public const int ThinSeries = 6;

    public static readonly Symbol[] Symbols = [Symbol.From("X"), Symbol.From("Y")];

    /// <summary>The first EFID of each is the firm's own id. The last firm is never defined.</summary>
    public static readonly Efid[][] Firms =
        [.. "A A1 A2,B B1,C,D D1,E".Split(',').Select(firm => firm.Split(' ').Select(efid => Efid.From(efid)).ToArray())];

    /// <summary>
    /// Prices gather at the tick tables' break, under a put's strike, near zero, and at the edge of a protection's band.
    /// </summary>
    public static readonly decimal[] Centres = [3.00m, 0.90m, 0.10m, 5.00m, 100.00m];

    private readonly Random _random;
    private readonly TickTable[] _ticks;
    private List<Message> _settings;

    public RandomVenue(Random random)
    {
        _random = random;
        _ticks = [.. Symbols.Select(_ => random.OneOf(TickTable.PennyAll, TickTable.Penny, TickTable.Standard))];
        _settings = Settings();
    }

    public static int ClassOf(int series) => series <= 3 ? 0 : 1;

    public TickTable TicksOf(int series) => _ticks[ClassOf(series)];

    public IEnumerable<Message> Start() =>
        Restart(changeSettings: false).Concat(Enumerable.Range(1, ThinSeries).Select(Series));

    public IEnumerable<Message> Restart(bool changeSettings)
    {
        _settings = changeSettings ? Settings() : _settings;
        return [Message.Of(new StartEngine { Unit = 1 }), .. _settings];
    }

    private List<Message> Settings() => [Class(0), Class(1), .. Firms[..^1].Select(Firm)];

    private static Message Series(int id) => Message.Of(new ListSeries
    {
        Series = id,
        ClassSymbol = Symbols[ClassOf(id)],
        Root = Symbols[ClassOf(id)],
        PutOrCall = id == 2 ? PutOrCall.Put : PutOrCall.Call,
        Strike = Price.Dollars(1),
    });

    private Message Class(int index) => Message.Of(
        new DefineClass
        {
            Symbol = Symbols[index],
            Ticks = _ticks[index],
            Allocation = _random.Any<BaseAlgorithm>(),
            Underlying = _random.Any<UnderlyingKind>(),
            CustomerPriority = _random.Flag(75),
            Entitlements = _random.Flag(75),
            Sum = _random.Flag(70),
            Protections = _random.Flag(60),
            Exclusive = _random.Flag(15),
            WideFatFinger = _random.Flag(30),
            GraceMs = _random.OneOf(0, 20, 900),
            DrillThroughMs = _random.OneOf(0, 30, 100),
            AimTicks = _random.OneOf(TickTable.PennyAll, _ticks[index]),
            AimMaxQuantity = _random.OneOf(0, 0, 0, 60),
            AimPriorityOrders = _random.Flag(50),
            AimSmallOverlap = _random.Flag(50),
        },
        new[] { AuctionType.Aim, AuctionType.Sam, AuctionType.Sum }
            .Select(type => new DefineClass.PeriodsEntry { Type = type, PeriodMs = _random.OneOf(50, 100) }));

    private Message Firm(Efid[] efids)
    {
        var firm = new DefineFirm
        {
            Firm = efids[0],
            AppointedEverywhere = _random.Flag(70),
            FatFingerBuffer = Price.Cents(_random.OneOf(0, 0, 0, 15, 500)),
        };
        var members = efids.Select(efid => new DefineFirm.EfidsEntry { Efid = efid, EfidGroup = _random.OneOf<ushort>(0, 1, 1) })
            .ToArray();
        var appointments = Symbols.Where(_ => _random.Chance(50))
            .Select(symbol => new DefineFirm.AppointmentsEntry { ClassSymbol = symbol, Appointment = _random.Any<Appointment>() })
            .ToArray();
        var limits = Enumerable.Range(0, _random.OneOf(0, 0, 1, 3)).Select(_ => _random.Limit(efids, Symbols)).ToArray();
        return Commands.Firm(firm, members, appointments, limits);
    }
}
