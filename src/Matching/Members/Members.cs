using System.Runtime.CompilerServices;
using Gavel.Protocol;

namespace Gavel.Matching;

/// <summary>Who is who: firms, their EFIDs, and the owner of each order.</summary>
internal sealed partial class Members(OrderPool pool)
{
    private readonly Dictionary<Efid, Participant> _participants = [];
    private readonly Dictionary<(ushort Port, ushort CustomGroup, OrderKind, Efid, OptionClass), Owner> _ownersByKey = [];
    private readonly List<Owner> _owners = [];
    private readonly Stack<int> _freeIndexes = new();
    private readonly Dictionary<ushort, int> _ownersOnPort = [];

    // A port's next request nearly always has the same owner as its last.
    private Owner?[] _lastOnPort = [];

    public Owner OwnerOf(Order order) => _owners[order.Owner];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Owner OwnerFor(in NewOrder terms, Series series) => OwnerFor(
        terms.Port, terms.Efid, series.Class, terms.CustomGroup,
        (terms.TimeInForce.IsGoodTill() ? OrderKind.GoodTill : 0) | (SeriesIds.IsComplex(terms.Series) ? OrderKind.Complex : 0));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Owner OwnerFor(ushort port, Efid efid, OptionClass optionClass, ushort customGroup, OrderKind kind = 0) =>
        port < _lastOnPort.Length && _lastOnPort[port] is { } last
        && last.Efid == efid && last.Class == optionClass && last.CustomGroup == customGroup && last.Kind == kind
            ? last
            : FindOwner(port, efid, optionClass, customGroup, kind);

    /// <summary>An EFID that no firm has claimed is a firm of its own.</summary>
    public Participant Participant(Efid efid)
    {
        if (!_participants.TryGetValue(efid, out var participant))
        {
            _participants.Add(efid, participant = new Participant(efid, new Firm(efid)));
            participant.Firm.Participants.Add(participant);
        }

        return participant;
    }

    public void Define(ReadOnlySpan<byte> command)
    {
        var reader = new SbeReader(command);
        var settings = reader.Read<DefineFirm>();
        var known = Participant(settings.Firm).Firm;
        var firm = known.Id == settings.Firm ? known : new Firm(settings.Firm);
        firm.FatFingerBuffer = settings.FatFingerBuffer;
        (firm.OnForcedOpen, firm.OnHalt) = (settings.OnForcedOpen, settings.OnHalt);
        firm.IsAppointedEverywhere = settings.AppointedEverywhere == Flag.Yes;

        var groups = new OrderedDictionary<Efid, ushort> { [settings.Firm] = 0 };
        foreach (var entry in reader.ReadEntries<DefineFirm.EfidsEntry>())
            groups[entry.Efid] = entry.EfidGroup;
        firm.Appointments.Clear();
        foreach (var entry in reader.ReadEntries<DefineFirm.AppointmentsEntry>())
            firm.Appointments[entry.ClassSymbol] = entry.Appointment;
        firm.Limits.Clear();
        firm.Limits.AddRange(reader.ReadEntries<DefineFirm.LimitsEntry>());

        foreach (var dropped in firm.Participants.FindAll(participant => !groups.ContainsKey(participant.Efid)))
            dropped.Join(new Firm(dropped.Efid), efidGroup: 0);
        foreach (var (efid, group) in groups)
            Participant(efid).Join(firm, group);
    }

    /// <summary>Risk counts, trips and lockouts last one trading day, and so does an owner that carries no order.</summary>
    public void ResetForNewDay(OptionClass optionClass)
    {
        Array.Clear(_lastOnPort);
        foreach (var participant in _participants.Values)
        {
            var standing = participant.Standings.GetValueOrDefault(optionClass);
            standing?.Owners.RemoveAll(FreeIfEmpty);
            standing?.Risk.Reset();
            participant.Risk.Reset();
            participant.GroupRisk?.Reset();
            participant.LockedCustomGroups.Clear();
            participant.UpdateBlocks();
        }
    }

    /// <summary>A port that is at its limit gets an owner that is blocked, and is not kept.</summary>
    private Owner FindOwner(ushort port, Efid efid, OptionClass optionClass, ushort customGroup, OrderKind kind)
    {
        if (!_ownersByKey.TryGetValue((port, customGroup, kind, efid, optionClass), out var owner))
        {
            var standing = Participant(efid).In(optionClass);
            if (_ownersOnPort.GetValueOrDefault(port) >= Limits.OwnersPerPort)
                return new Owner(index: -1, port, customGroup, kind, standing, end: default) { Block = Reason.TooManyGroups };
            owner = AddOwner(port, customGroup, kind, standing);
        }

        if (port >= _lastOnPort.Length)
            Array.Resize(ref _lastOnPort, 2 * (port + 1));
        return _lastOnPort[port] = owner;
    }

    private Owner AddOwner(ushort port, ushort customGroup, OrderKind kind, Standing standing)
    {
        var (index, end) = (_freeIndexes.TryPop(out var free) ? free : _owners.Count, pool.Take());
        end.Older = end.Newer = end;
        var owner = new Owner(index, port, customGroup, kind, standing, end) { Block = standing.BlockOn(customGroup) };
        _ownersByKey.Add((port, customGroup, kind, owner.Efid, owner.Class), owner);
        if (index == _owners.Count)
            _owners.Add(owner);
        else
            _owners[index] = owner;
        _ownersOnPort[port] = _ownersOnPort.GetValueOrDefault(port) + 1;
        standing.Owners.Add(owner);
        return owner;
    }

    /// <summary>Only for the end of a day, when no order is in a cross or frozen, and so out of its owner's reach.</summary>
    private bool FreeIfEmpty(Owner owner)
    {
        if (owner.Oldest.Exists)
            return false;
        _ownersByKey.Remove((owner.Port, owner.CustomGroup, owner.Kind, owner.Efid, owner.Class));
        _ownersOnPort[owner.Port]--;
        _freeIndexes.Push(owner.Index);
        owner.Free(pool);
        return true;
    }
}
