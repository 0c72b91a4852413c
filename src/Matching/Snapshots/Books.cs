using Gavel.Protocol;

namespace Gavel.Matching;

internal sealed partial class Ids
{
    public void Persist(Archive archive)
    {
        archive.Field(ref _unit);
        archive.Field(ref _unitBase);
        archive.Field(ref _runs);
        archive.Field(ref _orders);
        archive.Field(ref _executions);
        archive.Field(ref _lastAuction);
        archive.Field(ref _created);
    }
}

internal readonly unsafe partial struct Order
{
    // Queue, Ahead and Behind are set by its queue, Older and Newer by its owner, and Hash and Place by the ledger. Only
    // changes in Turn matter, and the timers keep those.
    public void Persist(Archive archive, Members members)
    {
        archive.Block(ref _fields->Terms);
        archive.Field(ref Id);
        archive.Field(ref Priority);
        archive.Field(ref Limit);
        archive.Field(ref Leaves);
        archive.Field(ref Hidden);
        archive.Field(ref Role);
        archive.Field(ref _fields->Marks);
        members.Mention(archive, ref _fields->Owner);
    }
}

internal sealed partial class Ledger
{
    public void Persist(Archive archive) => archive.Field(ref _lastPriority);

    /// <summary>The order is live, but as yet in no queue and out of its owner's reach.</summary>
    public Order Load(Archive archive, Members members)
    {
        var order = pool.Take();
        order.Persist(archive, members);
        Owner.LeaveOut(order);
        order.Hash = order.Role == Role.Quote
            ? LiveOrders.HashOf(new QuoteName(order.Port, order.Side, order.Efid, order.Series))
            : LiveOrders.HashOf(order.Port, order.ClOrdId);
        _index.Add(order, order.Role);
        return order;
    }
}

internal sealed partial class Ladder
{
    /// <summary>The worst level first, so that loading shifts none. <see cref="At"/> gives each its place in _ranks.</summary>
    public void Persist(Snapshot snapshot)
    {
        var archive = snapshot.Archive;
        foreach (var level in _levels.AsSpan(0, _count))
        {
            if (level.IsEmpty)
                continue;
            archive.Optional<Price>(level.Price);
            snapshot.Whole(level);
        }

        while (archive.Optional<Price>(null) is { } price)
            snapshot.Whole(At(price));
    }
}

internal sealed partial class BookSide
{
    public void Persist(Snapshot snapshot, Series series)
    {
        var archive = snapshot.Archive;
        Away = archive.Optional(Away);
        FurthestSale = archive.Optional(FurthestSale);
        HeldBackAt = archive.Optional(HeldBackAt);
        LastSynthetic = archive.Optional(LastSynthetic);
        Levels.Persist(snapshot);
        if (archive.Value(AllOrNone is not null))
            (AllOrNone ??= new Ladder(side, slab)).Persist(snapshot);
        if (archive.Value(Stops is not null))
            (Stops ??= new Ladder(side.Opposite(), slab)).Persist(snapshot);
        if (archive.Value(Drill is not null))
            (Drill ??= new DrillThrough(series, side)).Persist(snapshot);
    }
}

internal sealed partial class Watchlist
{
    public void Persist(Snapshot snapshot) => snapshot.Mention(_entries);
}

internal sealed partial class Reserves
{
    public void Persist(Snapshot snapshot)
    {
        snapshot.Archive.Field(ref _random);
        snapshot.Mention(_exhausted);
    }
}

internal sealed partial class DrillThrough
{
    public static DrillPrice Persist(Archive archive, DrillPrice at) => new(archive.Value(at.Price), archive.Value(at.Buffer));

    public void Persist(Snapshot snapshot)
    {
        At = Persist(snapshot.Archive, At);
        NextStepNs = snapshot.Archive.Value(NextStepNs);
        Orders.Persist(snapshot);
    }
}

internal sealed partial class DrillThroughs
{
    public void Persist(Snapshot snapshot)
    {
        var archive = snapshot.Archive;
        archive.Field(ref _scheduled);
        NextStepNs = archive.Value(NextStepNs);
        foreach (var (saved, due) in archive.Each(_steps.UnorderedItems))
        {
            var side = snapshot.Mention(saved?.Series)[snapshot.Known(saved?.Side ?? default)];
            var (ns, number) = (archive.Value(due.Ns), archive.Value(due.Number));
            if (archive.IsLoading)
                _steps.Enqueue(side.Drill ?? throw Snapshot.Unknown("drill-through"), (ns, number));
        }
    }
}
