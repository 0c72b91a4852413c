using System.CommandLine;
using Gavel.Venue;

namespace Gavel.Perf;

internal sealed record OptionsResult(
    int QuotesPerFirm, double NsPerQuote, double NsPerCancel, double NsPerMassCancelledQuote,
    double NsPerMassCancelledQuoteCrowded,
    double NsPerAuction, double NsPerQuoteBesideComplex, IReadOnlyDictionary<int, double> NsPerQuoteInLeg, long BytesAllocated)
{
    public override string ToString() => $"""
        quotes a firm  {QuotesPerFirm:N0}
        quote entry    {NsPerQuote:F1} ns
                       {NsPerQuoteBesideComplex:F1} ns with 10,000 complex instruments resting in other series
        quote in a leg {string.Join("; ", NsPerQuoteInLeg.Select(held => $"{held.Value:F0} ns held by {held.Key}"))}
        single cancel  {NsPerCancel:F1} ns
        mass cancel    {NsPerMassCancelledQuote:F1} ns a quote
                       {NsPerMassCancelledQuoteCrowded:F1} ns with ten times as much else resting
        AIM auction    {NsPerAuction:F0} ns
        allocated      {BytesAllocated:N0} bytes
        """;
}

/// <summary>
/// Quotes, cancels, mass cancels and auctions over a whole chain, in a pro-rata class with every protection on; and what
/// complex instruments add to a quote.
/// </summary>
internal static class OptionsCommand
{
    private const int OtherMakers = 3;
    private const int Rounds = 15;
    private const int UnrelatedInstruments = 10_000;

    private static readonly int[] InstrumentsInLeg = [0, 1, 10, 100];

    // The runtime optimises code only once it has been hot for a while.
    private static readonly TimeSpan WarmUp = TimeSpan.FromSeconds(2);

    public static Command Create()
    {
        var (chain, json) = (ChainOption.Create(), Measure.JsonOption());
        var command = new Command("options", "Time quotes, cancels, mass cancels and auctions on an option chain.")
        {
            chain, json,
        };
        command.SetAction(parsed => Measure.Print(Run(ChainOption.Read(parsed.GetValue(chain)), WarmUp), parsed.GetValue(json)));
        return command;
    }

    public static OptionsResult Run(Chain chain, TimeSpan warmUp, int rounds = Rounds)
    {
        var (bench, crowded) = (new OptionsBench(chain, OtherMakers), new OptionsBench(chain, 10 * OtherMakers));
        var auctions = new OptionsBench(chain, OtherMakers);
        var besideComplex = new OptionsBench(chain, OtherMakers, UnrelatedInstruments);
        var legs = Array.ConvertAll(InstrumentsInLeg, instruments => new LegBench(chain, instruments));
        Func<Sample>[] parts =
        [
            bench.Quotes, bench.Cancels, bench.MassCancels, crowded.MassCancels, auctions.Auctions, besideComplex.Quotes,
            .. legs.Select(leg => (Func<Sample>)leg.Quotes),
        ];

        var started = TimeProvider.System.GetTimestamp();
        for (var round = 0; round < 3 || TimeProvider.System.GetElapsedTime(started) < warmUp; round++)
            Array.ForEach(parts, part => part());

        var samples = parts.Select(_ => new List<Sample>()).ToArray();
        for (var round = 0; round < rounds; round++)
        {
            foreach (var (part, taken) in parts.Zip(samples))
                taken.Add(part());
        }

        Array.ForEach(legs, leg => leg.CheckAndEmpty());
        var ns = samples.Select(taken => taken.MedianNs()).ToArray();
        var allocated = samples.Sum(taken => taken.Sum(sample => sample.BytesAllocated));
        var inLeg = InstrumentsInLeg.Zip(ns[^legs.Length..]).ToDictionary();
        return new OptionsResult(bench.QuotesPerFirm, ns[0], ns[1], ns[2], ns[3], ns[4], ns[5], inLeg, allocated);
    }
}
