using System.CommandLine;

namespace Gavel.Perf;

internal sealed record PeerResult(string Name, double NsPerMessage);

internal sealed record BookResult(
    int Messages, double NsPerMessage, double BaselineNsPerMessage, long BytesAllocated, string Sha256,
    IReadOnlyList<PeerResult> Peers)
{
    public override string ToString() => string.Join('\n', [
        $"messages       {Messages:N0}",
        $"Gavel          {NsPerMessage:F1} ns a message, {BytesAllocated:N0} bytes allocated",
        .. Peers.Prepend(new("plain C# book", BaselineNsPerMessage)).Select(other =>
            $"{other.Name,-14} {other.NsPerMessage:F1} ns a message ({other.NsPerMessage / NsPerMessage:F2} times as long)"),
        $"sha256         {Sha256}",
    ]);
}

/// <summary>The production matcher on a public workload, warm, in turns with a plain book and with any peers.</summary>
internal static class BookCommand
{
    private const int WarmUpRounds = 2;

    public static Command Create()
    {
        var file = new Argument<string>("FILE") { Description = "A workload, .bin or .bin.gz." };
        var rounds = Measure.Number("--rounds", 1, 1_000, 7, "Timed rounds of each book.");
        var peers = new Option<string[]>("--peer") { Description = "Another engine's adapter library.", HelpName = "PATH" };
        var json = Measure.JsonOption();
        var command = new Command("book", "Time the matcher on a public workload, beside a plain C# book.")
        {
            file, rounds, peers, json,
        };
        command.SetAction(parsed => Measure.Print(
            Run(Workload.Read(parsed.GetRequiredValue(file)), parsed.GetValue(rounds), parsed.GetValue(peers) ?? []),
            parsed.GetValue(json)));
        return command;
    }

    public static BookResult Run(WorkloadMessage[] workload, int rounds, params string[] peerPaths)
    {
        var expected = new List<Report>();
        RunPlain(workload, expected.Add);
        var gavel = new GavelBook(workload, expected);
        var peers = Array.ConvertAll(peerPaths, path => new PeerBook(path, workload));

        var (ring, position) = (new Report[256], 0);
        (Action Run, Action Empty, List<Sample> Samples)[] books =
        [
            (gavel.Run, gavel.Empty, []),
            (() => RunPlain(workload, report => ring[position++ & 255] = report), GC.Collect, []),
            .. peers.Select(peer => ((Action)peer.Run, (Action)peer.Empty, new List<Sample>())),
        ];
        GC.Collect();
        for (var round = -WarmUpRounds; round < rounds; round++)
        {
            foreach (var (run, empty, samples) in books)
            {
                var sample = Measure.Once(run, workload.Length);
                empty();
                if (round >= 0)
                    samples.Add(sample);
            }
        }

        var reports = gavel.RunForReports();
        if (!reports.SequenceEqual(expected))
            throw new WrongResultException("The matcher and the plain book give different reports for this workload.");
        var hash = Report.Sha256(reports);
        if (peers.FirstOrDefault(peer => Report.Sha256(peer.RunForReports()) != hash) is { } wrong)
            throw new WrongResultException($"{wrong.Name} and the plain book give different reports for this workload.");

        return new BookResult(
            workload.Length, books[0].Samples.MedianNs(), books[1].Samples.MedianNs(),
            books[0].Samples.Sum(sample => sample.BytesAllocated), hash,
            [.. peers.Zip(books[2..], (peer, book) => new PeerResult(peer.Name, book.Samples.MedianNs()))]);
    }

    private static void RunPlain(WorkloadMessage[] workload, Action<Report> report)
    {
        var book = new PlainBook(report);
        for (var start = 0; start < workload.Length; start += Measure.SliceLength)
            book.Handle(workload.AsSpan(start, Math.Min(Measure.SliceLength, workload.Length - start)));
    }
}
