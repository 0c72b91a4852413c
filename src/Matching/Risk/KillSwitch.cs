using Gavel.Protocol;

namespace Gavel.Matching;

/// <summary>Rule 5.34(c): mass cancels, purges and lockouts, and the reset that lifts a lockout or a risk trip.</summary>
internal sealed class KillSwitch(Listings listings, Members members, Ledger ledger, Reports reports)
{
    private readonly HashSet<ushort> _customGroups = [];
    private readonly Dictionary<ushort, int> _countByPort = [];

    public void Cancel(ReadOnlySpan<byte> command)
    {
        var reader = new SbeReader(command);
        var request = reader.Read<MassCancel>();
        _customGroups.Clear();
        for (var left = reader.ReadGroup<MassCancel.CustomGroupsEntry>(); left > 0; left--)
            _customGroups.Add(reader.ReadEntry<MassCancel.CustomGroupsEntry>().CustomGroup);

        var optionClass = listings.FindClass(request.ClassSymbol);
        var reason = Check(request, optionClass);
        if (reason != Reason.None)
        {
            reports.Rejected(RequestKind.MassCancel, request.Port, request.Id, request.Efid, reason);
            return;
        }

        var count = 0;
        if (!request.Efid.IsEmpty)
        {
            count = Cancel(request, members.Participant(request.Efid), optionClass);
        }
        else
        {
            foreach (var participant in members.Participant(request.Firm).Firm.Participants)
                count += Cancel(request, participant, optionClass);
        }

        if (request.Lockout == Flag.Yes)
            LockOut(members.Participant(request.Efid), optionClass);
        foreach (var (port, ofPort) in _countByPort)
            reports.PortPurged(request, port, ofPort);
        _countByPort.Clear();
        reports.MassCancelled(request, count);
    }

    /// <summary>Each level is reset by itself: resetting an EFID leaves its classes as they are.</summary>
    public void Reset(in ResetRisk request)
    {
        var (participant, levels) = (members.Participant(request.Efid), request.Levels);
        var optionClass = listings.FindClass(request.ClassSymbol);
        if (optionClass is null && !request.ClassSymbol.IsEmpty)
        {
            reports.Rejected(RequestKind.RiskReset, request.Port, request.Id, request.Efid, Reason.UnknownClass);
            return;
        }

        foreach (var (_, standing) in participant.Standings)
        {
            if (optionClass is null || standing.Class == optionClass)
                Reset(standing.Risk, levels & ResetLevels.Class, levels & ResetLevels.ClassLockout);
        }

        Reset(participant.Risk, levels & ResetLevels.Efid, levels & ResetLevels.EfidLockout);
        if ((levels & ResetLevels.EfidGroup) != 0)
            participant.GroupRisk?.Reset();
        if ((levels & ResetLevels.CustomGroup) != 0)
            participant.LockedCustomGroups.Remove(request.CustomGroup);
        foreach (var sibling in participant.Firm.Participants)
            sibling.UpdateBlocks();
        reports.RiskWasReset(request);
    }

    private static void Reset(RiskTally tally, ResetLevels whole, ResetLevels lockoutOnly)
    {
        if (whole != 0)
            tally.Reset();
        else if (lockoutOnly != 0)
            tally.IsLockedOut = false;
    }

    private Reason Check(in MassCancel request, OptionClass? optionClass) =>
        optionClass is null && !request.ClassSymbol.IsEmpty ? Reason.UnknownClass
        : optionClass is not null && _customGroups.Count > 0 ? Reason.BadInstruction
        : request.Lockout == Flag.Yes && request.Efid.IsEmpty ? Reason.BadInstruction
        : Reason.None;

    private int Cancel(in MassCancel request, Participant participant, OptionClass? optionClass)
    {
        if (optionClass is not null)
            return participant.Standings.TryGetValue(optionClass, out var only) ? Cancel(request, only) : 0;
        var count = 0;
        foreach (var (_, standing) in participant.Standings)
            count += Cancel(request, standing);
        return count;
    }

    private int Cancel(in MassCancel request, Standing standing)
    {
        // A member that logs out after the day has ended keeps the orders that are carried to the next.
        if (request.Kind == MassCancelKind.Disconnect && standing.Class.Day.IsClosed)
            return 0;
        var reason = request.Kind switch
        {
            MassCancelKind.Purge => Reason.Purge,
            MassCancelKind.Disconnect => Reason.Disconnect,
            _ => Reason.MassCancel,
        };
        var count = 0;
        foreach (var owner in standing.Owners)
        {
            if ((request.Kind == MassCancelKind.Purge || owner.Port == request.Port)
                && !(owner.Is(OrderKind.GoodTill) && request.KeepGoodTill == Flag.Yes)
                && request.Books != (owner.Is(OrderKind.Complex) ? Books.Simple : Books.Complex)
                && (_customGroups.Count == 0 || _customGroups.Contains(owner.CustomGroup)))
            {
                var cancelled = ledger.CancelAll(owner, reason, request.Quiet == Flag.Yes);
                if (request.Notify == Flag.Yes && cancelled > 0)
                    _countByPort[owner.Port] = _countByPort.GetValueOrDefault(owner.Port) + cancelled;
                count += cancelled;
            }
        }

        return count;
    }

    private void LockOut(Participant participant, OptionClass? optionClass)
    {
        foreach (var customGroup in _customGroups)
            participant.LockedCustomGroups.Add(customGroup);
        if (_customGroups.Count == 0)
            (optionClass is null ? participant.Risk : participant.In(optionClass).Risk).IsLockedOut = true;
        participant.UpdateBlocks();
    }
}
