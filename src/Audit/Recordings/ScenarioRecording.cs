using Gavel.Matching;
using Gavel.Protocol;
using Gavel.Simulation;

namespace Gavel.Audit;

/// <summary>A scenario, which each play runs afresh.</summary>
internal sealed class ScenarioRecording(byte[] utf8, string file) : Recording
{
    private readonly OwnNames _names = new();

    public override int Unit => Scenario.Unit;

    public override string Name => file;

    public override Names Names => _names;

    public override long? CostNs => _names.Scenario.CostNs;

    public override Matcher StartingMatcher() => new();

    public override void Play(IRecorder recorder, IProgress<double>? progress = null, Func<bool>? isDone = null)
    {
        var scenario = _names.Scenario = new Scenario(utf8, file);
        scenario.Run(Stream.Null, new Naming(_names, recorder), progress);
    }

    private sealed class Naming(Names names, IRecorder next) : IRecorder
    {
        public void Record(in Arrival arrival, long handledNs, ReadOnlySpan<byte> events)
        {
            names.Note(arrival.Command, events);
            next.Record(arrival, handledNs, events);
        }
    }

    private sealed class OwnNames : Names
    {
        public Scenario Scenario { get; set; } = null!;

        public override string Order(in ClOrdId id) => Scenario.Names.FindOrder(id)?.Name ?? base.Order(id);

        public override string? Order(long orderId) => Scenario.Names.Accepted.GetValueOrDefault(orderId)?.Name;

        public override string Firm(Efid efid) => Scenario.Names.Firms.FindName(efid) ?? base.Firm(efid);

        public override string Series(int id) => Scenario.Names.Series.Find(id)?.Name ?? base.Series(id);

        public override string Time(long ns) => TimeOfDay.Format(ns - Scenario.MidnightNs);
    }
}
