using Gavel.Protocol;
using Gavel.Venue;

namespace Gavel.Operations;

/// <summary>An operator's hold on a venue: it finds the engine for each command, and turns a refusal into an error.</summary>
internal sealed class Control(VenueFolder venue, OperatorKey key, TextWriter output)
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(5);

    public VenueFolder Venue => venue;

    /// <summary>Where it says what was done.</summary>
    public TextWriter Output => output;

    /// <param name="keyFile">Null is the venue's own.</param>
    public static Control Open(string folder, string? keyFile, TextWriter output)
    {
        var venue = VenueFolder.Open(folder);
        var path = keyFile ?? venue.OperatorKeyFile;
        return new Control(venue, OperatorKey.Read(path) ?? throw new BadInputException($"{path}: no operator key here"), output);
    }

    public static OperatorAnswer Require(OperatorClient client, OperatorAnswer answer) => answer.Reason == Reason.None
        ? answer
        : throw new IOException($"engine {client.Engine.Id} refused the command: {answer.Reason.Describe()}");

    public static IReadOnlyList<ClassStatus> StatusOf(OperatorClient client, Symbol classSymbol = default) =>
        Require(client, client.Ask(new Operate { Operation = Operation.Status, ClassSymbol = classSymbol })).Classes;

    public Symbol ClassNamed(string text) =>
        venue.Settings.ClassNamed(text)?.Symbol ?? throw new BadInputException($"the venue has no class {Wording.Quote(text)}");

    public ListedSeries SeriesNamed(string text) =>
        venue.Series.Named(text) ?? throw new BadInputException($"the venue has no series {Wording.Quote(text)}");

    public OperatorClient Connect(EngineSettings engine) => new(engine, key, Patience);

    /// <summary>
    /// Acts on a class's engine, or with a blank on all. One that fails keeps the command from none of the others.
    /// </summary>
    public void OnEngines(Symbol classSymbol, Action<OperatorClient> act)
    {
        List<string> failures = [];
        foreach (var engine in venue.Settings.Engines.Where(one => classSymbol.IsEmpty || one.Classes.Contains(classSymbol)))
        {
            try
            {
                using var client = Connect(engine);
                act(client);
            }
            catch (IOException failure)
            {
                failures.Add(failure.Message);
            }
        }

        if (failures.Count > 0)
            throw new IOException(string.Join("; ", failures));
    }

    public void Operate(Operate command) =>
        OnEngines(command.ClassSymbol, client => Print(client, Require(client, client.Ask(command)).Classes));

    public void Print(OperatorClient client, IReadOnlyList<ClassStatus> classes)
    {
        output.WriteLine($"engine {client.Engine.Id}: done");
        foreach (var status in classes.GroupBy(status => status.ClassSymbol).Select(changes => changes.Last()))
            output.WriteLine(ClassReport.Of(client.Engine.Id, status));
    }
}
