using Gavel.Engine;
using Gavel.Protocol;
using Gavel.Venue;

namespace Gavel.Operations;

/// <summary>
/// Lists series. Each is in <c>series.csv</c> before the engine hears of it, so the journal never has one that the file lacks.
/// One that only the file has is listed by the engine's next start, or by repeating the command.
/// </summary>
internal static class NewListing
{
    public static void List(Control control, Symbol classSymbol, IEnumerable<string> names)
    {
        OsiSymbol[] symbols = [.. names.Select(name => OsiSymbol.TryRead(name, out var osi)
            ? osi
            : throw new BadInputException($"{Wording.Quote(name)} is not {OsiSymbol.Form}"))];

        Directory.CreateDirectory(control.Venue.RunFolder);
        using var turn = File.Open(
            Path.Combine(control.Venue.RunFolder, "listing.lock"), FileMode.OpenOrCreate, FileAccess.Write, FileShare.None);
        List<ListedSeries> stored = [.. VenueFolder.Open(control.Venue.Path).Series];
        foreach (var other in stored.Where(series => series.ClassSymbol != classSymbol))
        {
            if (symbols.Any(osi => osi.Root == other.Osi.Root))
                throw new BadInputException($"the root {other.Osi.Root} belongs to the class {other.ClassSymbol}");
        }

        control.OnEngines(classSymbol, client =>
        {
            // An engine that is down, or a wrong key, must leave the file alone.
            Control.StatusOf(client, classSymbol);
            foreach (var osi in symbols)
                Add(control, client, stored, classSymbol, osi);
        });
    }

    private static void Add(Control control, OperatorClient client, List<ListedSeries> stored, Symbol classSymbol, OsiSymbol osi)
    {
        var series = stored.Find(listed => listed.Osi == osi);
        var isNew = series.Id == 0;
        if (isNew)
        {
            series = new ListedSeries(stored.Select(listed => listed.Id).DefaultIfEmpty().Max() + 1, classSymbol, osi);
            if (series.Id > SeriesIds.HighestListed)
                throw new BadInputException($"{VenueFolder.SeriesName} already uses the highest feed symbol");
            stored.Add(series);
            Store(control.Venue, stored);
        }

        var answer = client.Ask(series.ToAddition());
        if (isNew && answer.Reason != Reason.None)
        {
            stored.Remove(series);
            Store(control.Venue, stored);
        }

        Control.Require(client, answer);
        control.Output.WriteLine($"engine {client.Engine.Id}: listed {osi} as {FeedSymbol.Of(series.Id)}");
    }

    /// <summary>A power cut must not take back a series that an engine's journal has.</summary>
    private static void Store(VenueFolder venue, List<ListedSeries> series)
    {
        WholeFile.Replace(Path.Combine(venue.Path, VenueFolder.SeriesName), file => SeriesFile.Write(file, series));
        LocalDisk.Instance.SyncFolder(venue.Path);
    }
}
