using Gavel.Protocol;
using Gavel.Protocol.Pitch;

namespace Gavel.Engine;

/// <summary>The long answers. Each step of one writes a single message, so that it goes as fast as its client reads.</summary>
internal static class Spins
{
    public static IEnumerable<bool> Book(SpinImage image, SymbolTable symbols, PitchWriter writer)
    {
        var (sequence, orders) = (FeedHistory.SequenceOf(image.Number), (uint)image.OrderCount);
        writer.Add(new SpinResponse { Sequence = sequence, OrderCount = orders, Status = RecoveryCodes.Accepted });
        if (image.Number > 0)
        {
            writer.Add(image.Time.ToTime());
            writer.Add(image.Time.ToReference(offset: 0));
        }

        yield return true;

        // In order of id, a FLEX series is defined ahead of the instruments that have it as a leg.
        var statuses = image.Statuses.SelectMany(part => part ?? []);
        foreach (var step in Defining(statuses.Select(status => status.Series).Where(SeriesIds.IsCreated), symbols, writer))
            yield return step;
        foreach (var status in statuses)
        {
            writer.Add(status.ToMessage());
            yield return true;
        }

        foreach (var order in image.InPriority())
        {
            order.AddTo(new Untimed(writer));
            yield return true;
        }

        writer.Add(new SpinFinished { Sequence = sequence });
    }

    /// <summary>Every symbol mapping, and the definitions of what members have created on this feed.</summary>
    public static IEnumerable<bool> Instruments(RecoveryDesk desk, PitchWriter writer)
    {
        var (symbols, mappings) = (desk.Symbols, desk.Symbols.MappingCount);
        var created = symbols.Created.Where(id => SequencedFeed.KindOf(id) == desk.Feed.Kind).ToList();
        var count = (uint)(mappings + created.Count);
        writer.Add(new InstrumentDefinitionResponse { InstrumentCount = count, Status = RecoveryCodes.Accepted });
        yield return true;
        for (var i = 0; i < mappings; i++)
        {
            writer.Add(symbols.MappingAt(i));
            yield return true;
        }

        foreach (var step in Defining(created, symbols, writer))
            yield return step;
        writer.Add(default(InstrumentDefinitionFinished));
    }

    private static IEnumerable<bool> Defining(IEnumerable<int> created, SymbolTable symbols, PitchWriter writer)
    {
        foreach (var message in created.Order().SelectMany(symbols.DefinitionOf))
        {
            writer.Copy(message);
            yield return true;
        }
    }

    private readonly struct Untimed(PitchWriter writer) : IMessageWriter
    {
        public void Add<T>(in T message) where T : unmanaged, IPitchMessage => writer.Add(message);
    }
}
