namespace Gavel.Matching.Tests.Model;

/// <summary>A command or an event as plain objects: its root block, and the entries of its groups.</summary>
internal sealed record Message(object Body, IReadOnlyList<object> Entries, byte[] Bytes)
{
    public static Message Of<T>(T body) where T : unmanaged, ISbeMessage => new(body, [], Encode.Message(body));

    public static Message Of<T, TEntry>(T body, IEnumerable<TEntry> entries)
        where T : unmanaged, ISbeMessage
        where TEntry : unmanaged, ISbeEntry
    {
        var all = entries.ToArray();
        return new(body, [.. all.Cast<object>()], Encode.Message(body, all));
    }

    /// <summary>Reads an event or a timer's decision.</summary>
    public static Message Read(ReadOnlySpan<byte> bytes) => Schema.TemplateOf(bytes) switch
    {
        Template.EndAuction => Read<EndAuction>(bytes),
        Template.StepDrillThrough => Read<StepDrillThrough>(bytes),
        Template.OrderAccepted => Read<OrderAccepted>(bytes),
        Template.Rejected => Read<Rejected>(bytes),
        Template.OrderCancelled => Read<OrderCancelled>(bytes),
        Template.OrderModified => Read<OrderModified>(bytes),
        Template.OrderExecuted => Read<OrderExecuted>(bytes),
        Template.CrossAccepted => Read<CrossAccepted, CrossAccepted.OrdersEntry>(bytes),
        Template.OrderRestated => Read<OrderRestated>(bytes),
        Template.QuotesAnswered => Read<QuotesAnswered, QuotesAnswered.EntriesEntry>(bytes),
        Template.QuoteCancelled => Read<QuoteCancelled>(bytes),
        Template.OrderCancelledQuietly => Read<OrderCancelledQuietly>(bytes),
        Template.MassCancelled => Read<MassCancelled>(bytes),
        Template.RiskWasReset => Read<RiskWasReset>(bytes),
        Template.Trade => Read<Trade>(bytes),
        Template.AuctionStarted => Read<AuctionStarted, AuctionStarted.OrdersEntry>(bytes),
        Template.AuctionEnded => Read<AuctionEnded>(bytes),
        Template.StopTriggered => Read<StopTriggered>(bytes),
        Template.RiskTripped => Read<RiskTripped>(bytes),
        Template.FireTimer => Read<FireTimer>(bytes),
        Template.OrderCarried => Read<OrderCarried>(bytes),
        Template.SeriesOpened => Read<SeriesOpened>(bytes),
        Template.OpeningUpdate => Read<OpeningUpdate>(bytes),
        Template.ClassStatus => Read<ClassStatus>(bytes),
        Template.OperatorAnswered => Read<OperatorAnswered>(bytes),
        Template.LegExecuted => Read<LegExecuted>(bytes),
        Template.ExecutionPriced => Read<ExecutionPriced>(bytes),
        Template.FlexSeriesListed => Read<FlexSeriesListed>(bytes),
        Template.InstrumentDelisted => Read<InstrumentDelisted>(bytes),
        Template.ComplexTrade => Read<ComplexTrade, ComplexTrade.LegsEntry>(bytes),
        Template.InstrumentDefined => Read<InstrumentDefined, InstrumentDefined.LegsEntry>(bytes),
        Template.InstrumentListed => Read<InstrumentListed, InstrumentListed.LegsEntry>(bytes),
        var other => throw new InvalidOperationException($"The random runs do not know {other}."),
    };

    public static List<Message> ReadAll(ReadOnlySpan<byte> events)
    {
        var all = new List<Message>();
        foreach (var message in new MessageList(events))
        {
            Assert.True(Schema.IsWellFormed(message));
            if (!Schema.TemplateOf(message).IsDisplay())
                all.Add(Read(message));
        }

        return all;
    }

    public List<T> All<T>() => [.. Entries.OfType<T>()];

    public override string ToString() => Body.GetType().Name + string.Join(" |", Entries.Prepend(Body).Select(Fields));

    private static Message Read<T>(ReadOnlySpan<byte> bytes) where T : unmanaged, ISbeMessage =>
        new(SbeReader.Read<T>(bytes), [], bytes.ToArray());

    private static Message Read<T, TEntry>(ReadOnlySpan<byte> bytes)
        where T : unmanaged, ISbeMessage
        where TEntry : unmanaged, ISbeEntry
    {
        var reader = new SbeReader(bytes);
        var (body, entries) = (reader.Read<T>(), new List<object>());
        for (var left = reader.ReadGroup<TEntry>(); left > 0; left--)
            entries.Add(reader.ReadEntry<TEntry>());
        return new(body, entries, bytes.ToArray());
    }

    /// <summary>Those that are not at their defaults.</summary>
    private static string Fields(object block) => string.Concat(
        from field in block.GetType().GetFields()
        let value = field.GetValue(block)
        where !field.IsStatic && (value is Side || !value.Equals(Activator.CreateInstance(field.FieldType)))
        select $" {field.Name}={(value is Mtp ? $"({Fields(value).Trim()})" : value)}");
}
