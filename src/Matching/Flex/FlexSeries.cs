using Gavel.Protocol;

namespace Gavel.Matching;

/// <summary>Rule 4.21: the terms that a member chooses for a FLEX series.</summary>
/// <param name="IsInPercent">Whether its strike and prices are percentages of the underlying's close.</param>
internal sealed record FlexTerms(
    OptionClass Class, int Expiry, Price Strike, PutOrCall PutOrCall, ExerciseStyle Exercise, Settlement Settlement,
    bool IsInPercent)
{
    // Dates are YYYYMMDD.
    private const int FifteenYears = 15_00_00;

    public static FlexTerms Of(in DefineFlexSeries request, OptionClass optionClass) => new(
        optionClass, request.Expiry, request.Strike, request.PutOrCall, request.Exercise, request.Settlement,
        request.Percentage == Flag.Yes);

    /// <summary>Whether a series with these terms may be created now.</summary>
    public Reason Check() =>
        Settlement is Settlement.Asian or Settlement.Cliquet ? Reason.AsianOrCliquet
        : !IsInRange(Expiry, Class.Day.TradingDate) || Limits.CheckPrice(Strike, TickTable.PennyAll) != Reason.None
            || (IsInPercent && !Class.Complex.TakesFlexPercentage) ? Reason.BadFlexTerms
        : Class.Day.IsClosed || Class.Day.Session == Session.Global ? Reason.MarketClosed
        : Class.Series.Exists(AreThoseOf) ? Reason.FlexIsListed
        : Reason.None;

    /// <summary>A listed equity option is American, and a listed index option European.</summary>
    public bool AreThoseOf(Series listed) =>
        listed.Listing.Expiry == Expiry && listed.Listing.Strike == Strike && listed.Listing.PutOrCall == PutOrCall
        && !IsInPercent && Exercise == (Class.IsIndex ? ExerciseStyle.European : ExerciseStyle.American)
        && Settlement == (listed.SettlesInMorning ? Settlement.Am : Settlement.Pm);

    private static bool IsInRange(int expiry, int today) =>
        expiry >= today && expiry <= today + FifteenYears && expiry / 100 % 100 is >= 1 and <= 12
        && expiry % 100 >= 1 && expiry % 100 <= DateTime.DaysInMonth(Math.Clamp(expiry / 1_00_00, 1, 9999), expiry / 100 % 100);
}

/// <summary>A series that has no book, and trades only in the FLEX auctions.</summary>
internal sealed partial class FlexSeries(int id, FlexTerms terms, Slab<OrderQueue.Fields> slab)
    : Series(new() { Series = id, Expiry = terms.Expiry, Strike = terms.Strike, PutOrCall = terms.PutOrCall }, terms.Class, slab)
{
    public FlexTerms Terms { get; } = terms;
    public override TickTable Ticks => TickTable.PennyAll;
    public override bool IsInPercent => Terms.IsInPercent;
    public override bool IsWaitedOn => FirstAuction is not null;

    /// <summary>Rule 4.22: a series with the same terms has been listed since, and trades in its place.</summary>
    public bool IsSuperseded { get; set; }
}
