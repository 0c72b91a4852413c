using BenchmarkDotNet.Attributes;
using Gavel.Matching;
using Gavel.Protocol;

namespace Gavel.Benchmarks;

/// <summary>Each case leaves the book as it found it.</summary>
public class MatcherCases
{
    private readonly Matcher _matcher = Sample.NewMatcher();
    private readonly byte[] _buy = Sample.Order("b", Side.Buy, 10);
    private readonly byte[] _sell = Sample.Order("s", Side.Sell, 10);
    private readonly byte[] _cancel = Sample.Cancel("b");
    private readonly ProRata<int> _proRata = new();

    [Benchmark]
    public int RestAndCancel() => _matcher.Handle(_buy, 0, 0).Length + _matcher.Handle(_cancel, 0, 0).Length;

    [Benchmark]
    public int RestAndTrade() => _matcher.Handle(_buy, 0, 0).Length + _matcher.Handle(_sell, 0, 0).Length;

    [Benchmark]
    public int ShareAmongTen()
    {
        _proRata.Clear();
        for (var holder = 0; holder < 10; holder++)
            _proRata.Add(holder, size: 10 + (7 * holder), priority: holder);
        return _proRata.Share(quantity: 137).Length;
    }
}
