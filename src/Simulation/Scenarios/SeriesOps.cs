using Gavel.Protocol;
using Gavel.Venue;
using static Gavel.Simulation.CommandWriters;
using Settlement = Gavel.Protocol.Settlement;

namespace Gavel.Simulation;

/// <summary>The ops that name a listed series, a FLEX series or a complex instrument.</summary>
internal sealed class SeriesOps(ScenarioNames names)
{
    /// <summary>Far more than the matcher takes, so that its own limits can be seen.</summary>
    public const int MaxLegs = 1000;

    public CommandWriter Series(JsonFields line)
    {
        var (name, classSymbol, osi) = (line.Name("series"), names.Class(line), line.Osi("osi"));
        var series = names.Series.Add(line, new ScenarioSeries(name, classSymbol) { IsFlex = line.Bool("flex") });
        if (series.IsFlex)
            return Flex(line, series, osi);

        line.Refuse("only a FLEX series takes it", "exercise", "settlementType", "percentage");
        return Send(new ListedSeries(series.Id, classSymbol, osi).ToCommand());
    }

    public CommandWriter Complex(JsonFields line)
    {
        var legs = line.Objects("legs") is { Count: >= 1 and <= MaxLegs } written
            ? written.Select(Leg).ToList()
            : throw line.Error("legs", Reason.BadLegs.Describe());
        var instrument = new ScenarioSeries(line.Name("series"), legs[0].Series.ClassSymbol)
        {
            Legs = legs,
            IsFlex = legs.Any(leg => leg.Series.IsFlex),
        };
        return Definition(names.Series.Add(line, instrument), line);
    }

    /// <summary>An instrument lasts a day and its name lasts, so an order on a later day asks for the instrument again.</summary>
    public ScenarioStep? Renewal(JsonFields order, long timeNs) => names.Series.Any(order) is { IsComplex: true } instrument
        ? new(timeNs, Definition(instrument, line: null), Count: 1, CostNs: 0) { IsNeeded = () => instrument.Id == 0 }
        : null;

    // The leading digit of a FLEX root gives its style. Without one, the style is one that listed series do not have.
    private static (ExerciseStyle Exercise, Settlement Settlement) StyleOf(Symbol root, UnderlyingKind underlying) =>
        root.ToString()[0] switch
        {
            '1' => (ExerciseStyle.American, Settlement.Am),
            '2' => (ExerciseStyle.European, Settlement.Am),
            '3' => (ExerciseStyle.American, Settlement.Pm),
            '4' => (ExerciseStyle.European, Settlement.Pm),
            _ => (underlying == UnderlyingKind.Index ? ExerciseStyle.American : ExerciseStyle.European, Settlement.Pm),
        };

    private CommandWriter Flex(JsonFields line, ScenarioSeries series, OsiSymbol osi)
    {
        var style = StyleOf(osi.Root, names.UnderlyingOf(series.ClassSymbol));
        var request = new DefineFlexSeries
        {
            ClOrdId = names.Series.Request(series, line),
            ClassSymbol = series.ClassSymbol,
            Expiry = osi.Expiry,
            PutOrCall = osi.PutOrCall,
            Strike = osi.Strike,
            Exercise = line.Choice("exercise", style.Exercise),
            Settlement = line.Choice("settlementType", style.Settlement),
            Percentage = line.Flag("percentage"),
        };
        return Send(request);
    }

    private (ScenarioSeries Series, int Ratio) Leg(JsonFields leg)
    {
        leg.Refuse(Reason.StockLeg.Describe(), "stock");
        if (leg.Text("series") is var name && !names.Series.Contains(name) && names.IsClass(name))
            throw leg.Error("series", $"{name} is a class. {Reason.StockLeg.Describe()}");

        var (series, ratio) = (names.Series.Any(leg), leg.Qty("ratio"));
        leg.RefuseUnknownKeys();
        return series.IsComplex ? throw leg.Error("series", "a leg cannot be a complex instrument") : (series, ratio);
    }

    private CommandWriter Definition(ScenarioSeries instrument, JsonFields? line)
    {
        var request = new DefineInstrument { ClOrdId = names.Series.Request(instrument, line) };
        return (ref writer) =>
        {
            writer.Write(request);
            writer.WriteGroup<DefineInstrument.LegsEntry>(instrument.Legs.Count);
            foreach (var (series, ratio) in instrument.Legs)
                writer.WriteEntry<DefineInstrument.LegsEntry>() = new() { Series = series.Id, Ratio = ratio };
        };
    }
}
