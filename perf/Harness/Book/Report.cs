using System.Security.Cryptography;
using System.Text.Unicode;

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
        var (line, first) = (new byte[128], 1);
        foreach (var report in reports.OrderBy(report => (report.Sequence << 8) | (byte)report.Type))
        {
            hash.AppendData(line.AsSpan(first..report.WriteLine(line)));
            first = 0;
        }

        return Convert.ToHexStringLower(hash.GetHashAndReset());
    }

    /// <summary>A line break and then the report. Returns the length.</summary>
    private int WriteLine(Span<byte> line)
    {
        Utf8.TryWrite(line, $"\n{(int)Type},{Sequence},", out var start);
        int length;
        _ = Type switch
        {
            ReportType.Accepted or ReportType.Modified =>
                Utf8.TryWrite(line[start..], $"{Side},{OrderId},{Price},{Quantity}", out length),
            ReportType.Trade => Utf8.TryWrite(line[start..], $"{Price},{Quantity},{MakerId},{OrderId}", out length),
            ReportType.Cancelled => Utf8.TryWrite(line[start..], $"{Side},{OrderId},{Price}", out length),
            _ => Utf8.TryWrite(line[start..], $"{OrderId}", out length),
        };
        return start + length;
    }
}
