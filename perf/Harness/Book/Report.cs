using System.Security.Cryptography;
using System.Text;

namespace Gavel.Perf;

internal enum ReportType : byte
{
    Accepted,
    Trade,
    Cancelled,
    Modified,
    CancelRejected,
    ModifyRejected,
}

/// <summary>A report in the workload's own terms. In a trade the order is the taker.</summary>
internal readonly record struct Report(
    ReportType Type, long Sequence, long OrderId, byte Side = 0, long Price = 0, int Quantity = 0, long MakerId = 0)
{
    /// <summary>The figure that the workload's authors publish: the reports by sequence and type, one a line.</summary>
    public static string Sha256(IEnumerable<Report> reports)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        foreach (var (index, report) in reports.OrderBy(report => (report.Sequence, report.Type)).Index())
            hash.AppendData(Encoding.ASCII.GetBytes($"{(index == 0 ? "" : "\n")}{(int)report.Type},{report.Sequence},{report.Fields}"));
        return Convert.ToHexStringLower(hash.GetHashAndReset());
    }

    private string Fields => Type switch
    {
        ReportType.Accepted or ReportType.Modified => $"{Side},{OrderId},{Price},{Quantity}",
        ReportType.Trade => $"{Price},{Quantity},{MakerId},{OrderId}",
        ReportType.Cancelled => $"{Side},{OrderId},{Price}",
        _ => $"{OrderId}",
    };
}
