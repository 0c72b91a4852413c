namespace Gavel.Gateway.Fix;

/// <summary>The values of ExecType, and those of OrdStatus where they are the same.</summary>
internal static class Status
{
    public const string New = "0";
    public const string PartlyFilled = "1";
    public const string Filled = "2";
    public const string DoneForDay = "3";
    public const string Cancelled = "4";
    public const string Replaced = "5";
    public const string Rejected = "8";
    public const string Calculated = "B";
    public const string Restated = "D";
    public const string Trade = "F";
    public const string TradeCancelled = "H";
    public const string MassCancelled = "M";

    public static string Of(Ticket order) => order.Leaves == 0 ? Filled : order.Filled > 0 ? PartlyFilled : New;
}
