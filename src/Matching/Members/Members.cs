using System.Runtime.CompilerServices;
using Gavel.Protocol;

namespace Gavel.Matching;

/// <summary>Who is who: firms, their EFIDs, and the owner of each order.</summary>
internal sealed class Members(OrderPool pool)
{
    private readonly Dictionary<Efid, Participant> _participants = [];
    private readonly Dictionary<(ushort Port, ushort CustomGroup, OrderKind Kind, Efid Efid, OptionClass Class),
        Owner> _ownersByKey = [];
    private readonly List<Owner> _owners = [];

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
        foreach (var entry in ReadAll<DefineFirm.EfidsEntry>(ref reader))
            groups[entry.Efid] = entry.EfidGroup;
        firm.Appointments.Clear();
        foreach (var entry in ReadAll<DefineFirm.AppointmentsEntry>(ref reader))
            firm.Appointments[entry.ClassSymbol] = entry.Appointment;
        firm.Limits.Clear();
        firm.Limits.AddRange(ReadAll<DefineFirm.LimitsEntry>(ref reader));

        foreach (var dropped in firm.Participants.FindAll(participant => !groups.ContainsKey(participant.Efid)))
            dropped.Join(new Firm(dropped.Efid), efidGroup: 0);
        foreach (var (efid, group) in groups)
            Participant(efid).Join(firm, group);
    }

    /// <summary>Risk counts, trips and lockouts last one trading day.</summary>
    public void ResetForNewDay(OptionClass optionClass)
    {
        foreach (var participant in _participants.Values)
        {
            participant.Standings.GetValueOrDefault(optionClass)?.Risk.Reset();
            participant.Risk.Reset();
            participant.GroupRisk?.Reset();
            participant.LockedCustomGroups.Clear();
            participant.UpdateBlocks();
        }
    }

    private static T[] ReadAll<T>(ref SbeReader reader) where T : unmanaged, ISbeEntry
    {
        var entries = new T[reader.ReadGroup<T>()];
        foreach (ref var entry in entries.AsSpan())
            entry = reader.ReadEntry<T>();
        return entries;
    }

    private Owner FindOwner(ushort port, Efid efid, OptionClass optionClass, ushort customGroup, OrderKind kind)
    {
        if (!_ownersByKey.TryGetValue((port, customGroup, kind, efid, optionClass), out var owner))
        {
            var (standing, end) = (Participant(efid).In(optionClass), pool.Take());
            end.Older = end.Newer = end;
            owner = new Owner(_owners.Count, port, customGroup, kind, standing, end);
            _ownersByKey.Add((port, customGroup, kind, efid, optionClass), owner);
            _owners.Add(owner);
            standing.Owners.Add(owner);
            owner.Block = standing.BlockOn(customGroup);
        }

        if (port >= _lastOnPort.Length)
            Array.Resize(ref _lastOnPort, 2 * (port + 1));
        return _lastOnPort[port] = owner;
    }
}
