using Gavel.Perf;

namespace Gavel.Matching.Tests;

public class PublicWorkloadTests
{
    // The hashes are those that the workloads' authors publish.
    [Theory]
    [InlineData("static", "9803843ee404fc29c9a0aa5614f8f0d5a58b5c44fcac9ef89067886fcaaa30d1")]
    [InlineData("normal", "e9b2e3926854410b01a035aeb25dd05f1e597c233be8263de9eb49b6713d367e")]
    [InlineData("flash-crash", "cff8d3f94b709fc64a8b2058a6ca4fb6920364904796e46906895e362d2bb16b")]
    public void The_matcher_gives_the_published_reports(string name, string sha256)
    {
        var workload = Workload.Read(Repository.OutsideData($"benchmark/{name}.bin.gz"));
        var plain = new List<Report>();
        new PlainBook(plain.Add).Handle(workload);

        Assert.Equal(sha256, Report.Sha256(new GavelBook(workload, plain).RunForReports()));
    }

    [Fact]
    public void A_file_that_is_no_workload_is_refused_by_name()
    {
        var path = Repository.PathOf("README.md");

        Assert.Contains(path, Assert.Throws<InvalidDataException>(() => Workload.Read(path)).Message, StringComparison.Ordinal);
    }
}
