using Gavel.Protocol;

namespace Gavel.Matching;

// This folder is the format of the matcher's snapshot: each part's Persist, which both saves and loads it. Only what lasts from
// one command to the next is kept, and what follows from the rest is worked out again on loading.
internal sealed partial class Matcher
{
    /// <summary>
    /// Saves everything, between two commands, or loads it into a new matcher. Matchers that have handled the same commands
    /// save the same bytes, whether or not they were restored on the way.
    /// </summary>
    /// <exception cref="InvalidDataException">What is being loaded was not saved by a matcher.</exception>
    /// <exception cref="EndOfStreamException">It has been cut short.</exception>
    public void Persist(Archive archive)
    {
        try
        {
            Persist(new Snapshot(archive, _listings, _members, _ledger, _watch));
        }
        catch (Exception fault) when (archive.IsLoading && fault is ArgumentException or InvalidOperationException)
        {
            throw new InvalidDataException($"the matcher's state contradicts itself: {fault.Message}", fault);
        }
    }

    /// <summary>Each part mentions only what is in those before it.</summary>
    private void Persist(Snapshot snapshot)
    {
        var archive = snapshot.Archive;
        _ids.Persist(archive);
        _marketData.Persist(archive);
        _operator.Persist(archive);
        _instrumentEntry.Persist(archive);
        _listings.PersistClasses(archive);
        _members.Persist(snapshot);
        _ledger.Persist(archive);
        foreach (var optionClass in _listings.Select(default))
        {
            _listings.PersistSeries(snapshot, optionClass);
            _instruments.Persist(snapshot, optionClass);
            optionClass.Underlying.Persist(snapshot);
            optionClass.Day.Persist(archive);
        }

        _auctioneer.Persist(snapshot);
        _clock.Persist(archive);
        _members.PersistOrders(snapshot);
        _reserves.Persist(snapshot);
        _drills.Persist(snapshot);
        _timers.Persist(snapshot);
    }
}

/// <summary>
/// One save or load of a matcher. An order is stored whole where it waits, in a queue or an auction, and is mentioned by its id
/// anywhere else. When loading, the argument of each method is ignored.
/// </summary>
internal sealed class Snapshot(Archive archive, Listings listings, Members members, Ledger ledger, Watch watch)
{
    private readonly Dictionary<long, Order> _loaded = [];

    public Archive Archive => archive;
    public Watch Watch => watch;

    public static InvalidDataException Unknown(string what) => new($"the matcher's state mentions an unknown {what}");

    public Order Whole(Order order)
    {
        if (!archive.IsLoading)
        {
            order.Persist(archive, members);
            return order;
        }

        order = ledger.Load(archive, members);
        _loaded.Add(order.Id, order);
        return order;
    }

    public void Whole(OrderQueue queue)
    {
        if (archive.IsLoading)
        {
            while (archive.Value(false))
                queue.Append(Whole(default(Order)));
            return;
        }

        foreach (var order in queue)
        {
            order.Behind.Prefetch();
            archive.Value(true);
            order.Persist(archive, members);
        }

        archive.Value(false);
    }

    /// <summary>A live order, or none.</summary>
    public Order Mention(Order order)
    {
        var id = archive.Value(order.Exists ? order.Id : 0);
        return !archive.IsLoading || id == 0 || _loaded.TryGetValue(id, out order) ? order : throw Unknown("order");
    }

    /// <summary>The entries that have not lapsed.</summary>
    public void Mention(List<OrderRef> entries)
    {
        foreach (var entry in entries)
        {
            if (entry.IsCurrent)
                Mention(entry.Order);
        }

        while (Mention(default(Order)) is { Exists: true } order)
            entries.Add(new OrderRef(order));
    }

    public Series Mention(Series? series) => listings.FindAny(archive.Value(series?.Id ?? 0)) ?? throw Unknown("series");

    public OptionClass Mention(OptionClass? optionClass) =>
        listings.FindClass(archive.Value(optionClass?.Symbol ?? default)) ?? throw Unknown("class");

    /// <summary>A value that will index an array or choose a rule.</summary>
    public T Known<T>(T value) where T : unmanaged, Enum =>
        Enum.IsDefined(value = archive.Value(value)) ? value : throw Unknown(typeof(T).Name);
}
