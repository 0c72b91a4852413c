using System.CommandLine;

namespace Gavel.Perf;

internal sealed record BookResult(int Messages, double NsPerMessage, double BaselineNsPerMessage, long BytesAllocated,
    string Sha256)
{
    public override string ToString() => $"""
        messages       {Messages:N0}
        Gavel          {NsPerMessage:F1} ns a message, {BytesAllocated:N0} bytes allocated
        plain C# book  {BaselineNsPerMessage:F1} ns a message ({BaselineNsPerMessage / NsPerMessage:F1} times as long)
        sha256         {Sha256}
        """;
}

/// <summary>The production matcher on a public workload, warm, in turns with a plain book.</summary>
internal static class BookCommand
{
    private const int WarmUpRounds = 2;

    public static Command Create()
    {
        var file = new Argument<string>("FILE") { Description = "A workload, .bin or .bin.gz." };
        var rounds = new Option<int>("--rounds") { Description = "Timed rounds of each book.", DefaultValueFactory = _ => 7 };
        var json = Measure.JsonOption();
        var command = new Command("book", "Time the matcher on a public workload, beside a plain C# book.") { file, rounds, json };
        command.SetAction(parsed =>
            Measure.Print(Run(Workload.Read(parsed.GetValue(file)!), Math.Max(1, parsed.GetValue(rounds))),
                parsed.GetValue(json)));
        return command;
    }

    public static BookResult Run(WorkloadMessage[] workload, int rounds)
    {
        var expected = new List<Report>();
        RunPlain(workload, expected.Add);
        var gavel = new GavelBook(workload, expected);

        var (ring, position) = (new Report[256], 0);
        List<Sample> ours = [], plain = [];
        for (var round = -WarmUpRounds; round < rounds; round++)
        {
            GC.Collect();
            var ourSample = Measure.Once(gavel.Run, workload.Length);
            gavel.Empty();
            var plainSample = Measure.Once(() => RunPlain(workload, report => ring[position++ & 255] = report), workload.Length);
            if (round < 0)
                continue;
            ours.Add(ourSample);
            plain.Add(plainSample);
        }

        var reports = gavel.RunForReports();
        if (!reports.SequenceEqual(expected))
            throw new WrongResultException("The matcher and the plain book give different reports for this workload.");
        var allocated = ours.Sum(sample => sample.BytesAllocated);
        return new BookResult(workload.Length, ours.MedianNs(), plain.MedianNs(), allocated, Report.Sha256(reports));
    }

    private static void RunPlain(WorkloadMessage[] workload, Action<Report> report)
    {
        var book = new PlainBook(report);
        for (var start = 0; start < workload.Length; start += Measure.SliceLength)
            book.Handle(workload.AsSpan(start, Math.Min(Measure.SliceLength, workload.Length - start)));
    }
}
