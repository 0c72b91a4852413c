using System.Text;
using Gavel.Protocol.Boe;
using Gavel.Venue;

namespace Gavel.Gateway;

/// <summary>The judgement of one LoginRequest, and the messages that answer it. It changes nothing in the session.</summary>
internal sealed class Login
{
    private readonly BoeSession _session;

    // The last number that the member says it has, by unit. Null where it wants no replay.
    private readonly uint?[] _receivedByUnit = new uint?[byte.MaxValue + 1];

    public Login(ReadOnlySpan<byte> message, BoeSession session)
    {
        _session = session;
        var request = BoeFrame.Read<BoeLoginRequest>(message);
        (Status, Text) = CheckIdentity(request)
            ?? ReadUnits(request.ReplayInstruction, BoeFrame.ReadEntries<BoeLoginRequest, BoeUnitSequence>(message))
            ?? CheckSequences()
            ?? (BoeLoginStatus.Accepted, "Accepted");
    }

    public BoeLoginStatus Status { get; }

    public string Text { get; }

    /// <summary>Answers what was not a well-formed LoginRequest.</summary>
    public static void WriteMalformed(string fault, ByteQueue output) =>
        WriteResponse(BoeLoginStatus.Malformed, fault, 0, [], output);

    /// <summary>Writes the LoginResponse and, if the login is accepted, the replay and ReplayComplete.</summary>
    public void WriteAnswer(ByteQueue output)
    {
        var tellsSequences = Status is BoeLoginStatus.Accepted or BoeLoginStatus.SequenceAhead or BoeLoginStatus.ReplayTooDeep;
        WriteResponse(Status, Text, tellsSequences ? _session.ClientSequence : 0, tellsSequences ? LastSequences() : [], output);
        if (Status != BoeLoginStatus.Accepted)
            return;

        Replay(unit => _session.Port.RouteTo(unit)!.LastSequence is not null, output);
        output.Add<BoeReplayComplete>();
    }

    /// <summary>Writes the replay of a unit that had not been heard from at the login. Returns null, or why it cannot.</summary>
    public string? ReplayLate(int unit, ByteQueue output)
    {
        if (CheckSequence(unit, _session.Port.RouteTo(unit)!.LastSequence!.Value) is var (_, fault))
            return fault;
        Replay(other => other == unit, output);
        return null;
    }

    private void Replay(Func<int, bool> isDue, ByteQueue output) =>
        _session.Store.Replay([.. _receivedByUnit.Select((last, unit) => last is null || isDue(unit) ? last : null)], output);

    private static void WriteResponse(
        BoeLoginStatus status, string text, uint clientSequence, BoeUnitSequence[] units, ByteQueue output)
    {
        var length = BoeFrame.SizeOf<BoeLoginResponse, BoeUnitSequence>(units.Length);
        var bytes = output.Reserve(length);
        ref var response = ref BoeFrame.Write<BoeLoginResponse, BoeUnitSequence>(bytes, units.Length, out var entries);
        response.LoginResponseStatus = status;
        BoeText.Write(text, response.LoginResponseText);
        response.ClientSequence = clientSequence;
        response.NumberOfUnits = (byte)units.Length;
        units.CopyTo(entries);
        output.Commit(length);
    }

    // Only someone who has the password learns whether the session is in use.
    private (BoeLoginStatus, string)? CheckIdentity(in BoeLoginRequest request)
    {
        var port = _session.Settings;
        if (!Ascii.Equals(BoeText.Trim(request.SessionId), port.SessionId)
            || !Ascii.Equals(BoeText.Trim(request.SessionSubId), port.SessionSubId))
        {
            return (BoeLoginStatus.UnknownSession, "SessionId and SessionSubId are not this port's");
        }

        if (!Passwords.Verify(BoeText.Trim(request.Password), port.PasswordHash!))
            return (BoeLoginStatus.NotAuthorized, "Wrong password");
        return _session.Member is null ? null : (BoeLoginStatus.SessionInUse, "The session is already logged in");
    }

    private (BoeLoginStatus, string)? ReadUnits(BoeReplayInstruction unlisted, ReadOnlySpan<BoeUnitSequence> units)
    {
        if (unlisted is not (BoeReplayInstruction.Replay or BoeReplayInstruction.Skip or BoeReplayInstruction.Fail))
            return (BoeLoginStatus.BadReplayInstruction, "ReplayInstruction must be R, S or F");

        foreach (var unit in units)
        {
            if (_session.Port.RouteTo(unit.UnitNumber) is null)
                return (BoeLoginStatus.BadUnit, $"There is no unit {unit.UnitNumber}");
            if (_receivedByUnit[unit.UnitNumber] is not null)
                return (BoeLoginStatus.BadUnit, $"Unit {unit.UnitNumber} is listed twice");
            _receivedByUnit[unit.UnitNumber] = unit.UnitSequence;
        }

        foreach (var route in _session.Port.Routes)
        {
            if (unlisted == BoeReplayInstruction.Fail && _receivedByUnit[route.Link.Unit] is null)
                return (BoeLoginStatus.BadUnit, $"Unit {route.Link.Unit} is not listed, and ReplayInstruction is F");
            if (unlisted == BoeReplayInstruction.Replay)
                _receivedByUnit[route.Link.Unit] ??= 0;
        }

        return null;
    }

    private (BoeLoginStatus, string)? CheckSequences() => LastSequences()
        .Select(last => CheckSequence(last.UnitNumber, last.UnitSequence)).FirstOrDefault(fault => fault is not null);

    private (BoeLoginStatus, string)? CheckSequence(int unit, uint last)
    {
        if (_receivedByUnit[unit] is not { } received)
            return null;
        if (received > last)
            return (BoeLoginStatus.SequenceAhead, $"Unit {unit} has reached only {last}");
        return _session.Store.Holds(unit, received, last)
            ? null
            : (BoeLoginStatus.ReplayTooDeep, $"Unit {unit} cannot be replayed from {received + 1}");
    }

    // Of an engine that the gateway has not heard from yet, the member knows more than the gateway does.
    private BoeUnitSequence[] LastSequences() =>
    [
        .. _session.Port.Routes.ToArray().Select(route => new BoeUnitSequence
        {
            UnitNumber = (byte)route.Link.Unit,
            UnitSequence = route.LastSequence ?? _receivedByUnit[route.Link.Unit] ?? 0,
        }),
    ];
}
