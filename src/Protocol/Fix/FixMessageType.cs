namespace Gavel.Protocol.Fix;

/// <summary>The values of tag 35.</summary>
internal static class FixMessageType
{
    public const string Logon = "A";
    public const string Logout = "5";
    public const string ResendRequest = "2";
    public const string SequenceReset = "4";

    public const string NewOrder = "D";
    public const string Cancel = "F";
    public const string Replace = "G";
    public const string Cross = "s";
    public const string Define = "c";
    public const string ComplexOrder = "AB";
    public const string ComplexCross = "As";

    public const string ExecutionReport = "8";
    public const string CancelReject = "9";
    public const string Definition = "d";
    public const string TradeCancel = "UCC";
}
