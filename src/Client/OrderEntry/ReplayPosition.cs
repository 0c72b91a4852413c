using System.Text.RegularExpressions;
using Gavel.Protocol.Boe;
using static Gavel.Client.Fields;

namespace Gavel.Client;

/// <summary>The number of the last report from each matching unit: what a login asks to go on from.</summary>
internal sealed partial class ReplayPosition(IReadOnlyDictionary<int, long>? resumeAfter)
{
    private readonly Dictionary<byte, uint> _lastByUnit =
        resumeAfter?.ToDictionary(unit => checked((byte)unit.Key), unit => checked((uint)unit.Value)) ?? [];

    private bool _wantsReplay = resumeAfter is not null;

    public byte[] LoginRequest(BoeLogin login)
    {
        var bytes = new byte[BoeFrame.SizeOf<BoeLoginRequest, BoeUnitSequence>(_lastByUnit.Count)];
        ref var message = ref BoeFrame.Write<BoeLoginRequest, BoeUnitSequence>(bytes, _lastByUnit.Count, out var entries);
        message.SessionId = Text<Text4>(login.SessionId);
        message.SessionSubId = Text<Text4>(login.SessionSubId);
        message.Password = Text<Text10>(login.Password);
        message.ReplayInstruction = _wantsReplay ? BoeReplayInstruction.Replay : BoeReplayInstruction.Skip;
        foreach (var (unit, last) in _lastByUnit)
            entries[message.NumberOfUnits++] = new BoeUnitSequence { UnitNumber = unit, UnitSequence = last };
        return bytes;
    }

    /// <summary>A first login that asked for no replay begins at the exchange's numbers.</summary>
    public void Begin(BoeUnitSequence[] units)
    {
        foreach (var unit in _wantsReplay ? [] : units)
            _lastByUnit[unit.UnitNumber] = unit.UnitSequence;
        _wantsReplay = true;
    }

    /// <summary>False for a report that has been seen.</summary>
    /// <param name="loss">Set if numbers were passed over.</param>
    public bool TryAdvance(in BoeHeader header, out ReportsLost? loss)
    {
        var (unit, sequence) = (header.MatchingUnit, header.SequenceNumber);
        var last = _lastByUnit.GetValueOrDefault(unit);
        loss = sequence > last + 1L ? new ReportsLost(last) { Unit = unit, Sequence = sequence - 1 } : null;
        if (sequence > last)
            _lastByUnit[unit] = sequence;
        return sequence == 0 || sequence > last;
    }

    /// <summary>
    /// After a refused replay, moves to the exchange's numbers. Where its text names the unit at fault only that one moves, so
    /// that the others are still replayed.
    /// </summary>
    public List<ReportsLost> SkipTo(BoeUnitSequence[] units, string refusal)
    {
        var differing = units.Where(unit => unit.UnitSequence != _lastByUnit.GetValueOrDefault(unit.UnitNumber)).ToList();
        var named = differing.FindAll(unit => refusal.StartsWith($"Unit {unit.UnitNumber} ", StringComparison.Ordinal));
        List<ReportsLost> losses = [];
        foreach (var unit in named.Count > 0 ? named : differing)
        {
            losses.Add(new(_lastByUnit.GetValueOrDefault(unit.UnitNumber))
            {
                Unit = unit.UnitNumber,
                Sequence = unit.UnitSequence,
            });
            _lastByUnit[unit.UnitNumber] = unit.UnitSequence;
        }

        return losses;
    }

    /// <summary>
    /// Moves to where a logout's text says that a unit goes on, if it does. An engine that has lost the end of its journal gives
    /// numbers that were seen to new reports.
    /// </summary>
    public List<ReportsLost> Heed(string logout)
    {
        var words = Break().Match(logout).Groups;
        return byte.TryParse(words[1].ValueSpan, out var unit) && uint.TryParse(words[2].ValueSpan, out var next)
            ? SkipTo([new BoeUnitSequence { UnitNumber = unit, UnitSequence = next - 1 }], logout)
            : [];
    }

    [GeneratedRegex("^Unit ([0-9]+) lost reports; it goes on from ([1-9][0-9]*)$")]
    private static partial Regex Break();
}
