using Gavel.Protocol;

namespace Gavel.Matching;

internal sealed partial class Members
{
    // The owners in the order in which the snapshot has them. A loaded owner's index is its place here.
    private readonly List<Owner> _numbered = [];

    // Loading an owner enters it in _ownersByKey, _ownersOnPort and _lastOnPort, and leaves none of _owners among _freeIndexes.
    public void Persist(Snapshot snapshot)
    {
        _numbered.Clear();
        var archive = snapshot.Archive;
        var firms = _participants.Values.OrderBy(participant => participant.Efid.ToString(), StringComparer.Ordinal)
            .Select(participant => participant.Firm).Distinct().ToList();
        foreach (var saved in archive.Each(firms))
        {
            var id = archive.Value(saved?.Id ?? default);
            var firm = saved ?? new Firm(id);
            firm.Persist(archive);
            archive.Items(firm.Participants, participant => Persist(snapshot, firm, participant));
        }
    }

    /// <summary>Which orders each owner has, once all have been stored.</summary>
    public void PersistOrders(Snapshot snapshot)
    {
        foreach (var owner in _numbered)
            owner.PersistOrders(snapshot);
        _numbered.Clear();
    }

    public void Mention(Archive archive, ref int ownerIndex)
    {
        if (!archive.IsLoading)
            archive.Value(_owners[ownerIndex].Number);
        else if ((uint)(ownerIndex = archive.Value(0)) >= _owners.Count)
            throw Snapshot.Unknown("owner");
    }

    private Participant Persist(Snapshot snapshot, Firm firm, Participant? saved)
    {
        var archive = snapshot.Archive;
        var efid = archive.Value(saved?.Efid ?? default);
        var participant = saved ?? new Participant(efid, firm);
        if (saved is null)
            _participants.Add(efid, participant);
        participant.Persist(archive);
        foreach (var optionClass in archive.Each(participant.Standings.Keys))
        {
            var standing = participant.In(snapshot.Mention(optionClass));
            standing.Persist(archive, owner => Persist(archive, standing, owner));
        }

        return participant;
    }

    private void Persist(Archive archive, Standing standing, Owner? owner)
    {
        var (port, customGroup) = (archive.Value(owner?.Port ?? 0), archive.Value(owner?.CustomGroup ?? 0));
        var kind = archive.Value(owner?.Kind ?? 0);
        owner ??= AddOwner(port, customGroup, kind, standing);
        owner.Block = archive.Value(owner.Block);
        owner.Number = _numbered.Count;
        _numbered.Add(owner);
    }
}

internal sealed partial class Owner
{
    /// <summary>Its place in the snapshot in hand. Its Block is stored there.</summary>
    public int Number { get; set; }

    public void PersistOrders(Snapshot snapshot)
    {
        for (var order = end.Newer; order != end; order = order.Newer)
            snapshot.Mention(order);
        while (snapshot.Mention(default(Order)) is { Exists: true } order)
            Add(order);
    }
}

internal sealed partial class Firm
{
    // Its Participants follow.
    public void Persist(Archive archive)
    {
        IsAppointedEverywhere = archive.Value(IsAppointedEverywhere);
        OnForcedOpen = archive.Value(OnForcedOpen);
        OnHalt = archive.Value(OnHalt);
        FatFingerBuffer = archive.Value(FatFingerBuffer);
        archive.Table(Appointments, archive.Value);
        archive.Blocks(Limits);
        archive.Table(_groups, tally => (tally ?? new RiskTally(RiskScope.EfidGroup)).Persist(archive));
    }

    public ushort GroupOf(RiskTally? tally) => _groups.FirstOrDefault(group => group.Value == tally).Key;
}

internal sealed partial class Participant
{
    // Its Standings follow.
    public void Persist(Archive archive)
    {
        var efidGroup = archive.Value(Firm.GroupOf(GroupRisk));
        GroupRisk = efidGroup == 0 ? null : Firm.TallyOf(efidGroup);
        Risk.Persist(archive);
        foreach (var saved in archive.Each(LockedCustomGroups.Order().ToList()))
            LockedCustomGroups.Add(archive.Value(saved));
    }
}

internal sealed partial class Standing
{
    // Its firm gives it Appointment and IsMonitored.
    public void Persist(Archive archive, Action<Owner?> persistOwner)
    {
        Risk.Persist(archive);
        foreach (var owner in archive.Each(Owners))
            persistOwner(owner);
    }
}

internal sealed partial class RiskTally
{
    public RiskTally Persist(Archive archive)
    {
        IsTripped = archive.Value(IsTripped);
        IsLockedOut = archive.Value(IsLockedOut);
        if (archive.IsLoading)
            _counters.Clear();
        archive.Items(_counters, counter => RiskCounter.Persist(archive, counter));
        return this;
    }
}

internal sealed partial class RiskCounter
{
    public static RiskCounter Persist(Archive archive, RiskCounter? counter)
    {
        var (kind, limit, windowNs, excludesAuctions) = counter?.Rule ?? default;
        var stored = new RiskRule(
            archive.Value(kind), archive.Value(limit), archive.Value(windowNs), archive.Value(excludesAuctions));
        counter ??= new RiskCounter(stored);
        archive.Field(ref counter._total);
        foreach (var (timeNs, amount) in archive.Each(counter._window))
        {
            var entry = (archive.Value(timeNs), archive.Value(amount));
            if (archive.IsLoading)
                counter._window.Enqueue(entry);
        }

        return counter;
    }
}
