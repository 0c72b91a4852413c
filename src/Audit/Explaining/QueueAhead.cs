using System.Runtime.InteropServices;
using Gavel.Matching;
using Gavel.Protocol;
using Gavel.Venue;

namespace Gavel.Audit;

/// <summary>
/// Counts what the matcher worked on during each of an auction's waits: those of its responses, and its own after the period.
/// The journal does not say when the matcher finished a message. The one before a wait is taken to have been still in hand if the
/// next was already queued behind it, or if the wait for it was longer than an idle engine takes to wake.
/// </summary>
internal sealed class QueueAhead : IRecorder
{
    /// <summary>Further responses are listed without what stood ahead of them.</summary>
    private const int MaxResponses = 500;

    private readonly Names _names;
    private readonly long _wakeNs;
    private readonly List<Wait> _waits;
    private readonly Wait? _backlog;
    private readonly long _fromNs;
    private readonly long _lastNumber;
    private (Template Kind, Efid Firm) _previous;
    private long _previousNs;
    private long _number = -1;

    public QueueAhead(Recording recording, AuctionRecord auction)
    {
        (_names, _wakeNs) = (recording.Names, recording.WakeNs);
        _waits = [.. auction.Responses.Take(MaxResponses).Select(one => new Wait(one.ReceivedNs, one.Number))];
        if (auction.GraceUsedNs > 0)
            _waits.Add(_backlog = new Wait(auction.EndNs, auction.EndedIn.Number));
        _fromNs = _waits.Count == 0 ? 0 : _waits.Min(wait => wait.FromNs);
        _lastNumber = _waits.Count == 0 ? -1 : _waits.Max(wait => wait.UntilNumber);
    }

    public bool IsDone => _number >= _lastNumber;

    public List<Traffic> Backlog => Describe(_backlog);

    public List<Traffic> AheadOf(ResponseRecord response) =>
        Describe(_waits.Find(wait => !ReferenceEquals(wait, _backlog) && wait.UntilNumber == response.Number));

    public void Record(in Arrival arrival, long handledNs, ReadOnlySpan<byte> events)
    {
        _number++;
        var current = (Schema.TemplateOf(arrival.Command), SenderOf(arrival.Command));
        foreach (var wait in handledNs >= _fromNs && _number <= _lastNumber ? CollectionsMarshal.AsSpan(_waits) : [])
        {
            if (handledNs < wait.FromNs || _number > wait.UntilNumber)
                continue;

            var wasBusy = arrival.ReceivedNs <= _previousNs || handledNs - Math.Max(arrival.ReceivedNs, wait.FromNs) > _wakeNs;
            if (wasBusy && _previousNs < wait.FromNs && handledNs > wait.FromNs)
                wait.Count(_previous);
            if (_number < wait.UntilNumber)
                wait.Count(current);
        }

        (_previous, _previousNs) = (current, handledNs);
    }

    private static Efid SenderOf(ReadOnlySpan<byte> command) => Schema.TemplateOf(command) switch
    {
        Template.NewOrder => SbeReader.Read<NewOrder>(command).Efid,
        Template.CancelOrder => SbeReader.Read<CancelOrder>(command).Efid,
        Template.ModifyOrder => SbeReader.Read<ModifyOrder>(command).Efid,
        Template.NewCross => SbeReader.Read<NewCross>(command).Efid,
        Template.QuoteUpdate => SbeReader.Read<QuoteUpdate>(command).Efid,
        Template.MassCancel => SbeReader.Read<MassCancel>(command).Firm,
        Template.ResetRisk => SbeReader.Read<ResetRisk>(command).Efid,
        Template.DefineInstrument => SbeReader.Read<DefineInstrument>(command).Efid,
        Template.DefineFlexSeries => SbeReader.Read<DefineFlexSeries>(command).Efid,
        Template.NewFlexOrder => SbeReader.Read<NewFlexOrder>(command).Efid,
        _ => default,
    };

    private List<Traffic> Describe(Wait? wait) =>
    [
        .. (wait?.Counts ?? [])
            .Select(one => new Traffic(Wording.NameOf(one.Key.Kind), _names.Firm(one.Key.Firm), one.Value))
            .OrderByDescending(traffic => traffic.Count)
            .ThenBy(traffic => $"{traffic.Message} {traffic.Firm}", StringComparer.Ordinal),
    ];

    private sealed record Wait(long FromNs, long UntilNumber)
    {
        public Dictionary<(Template Kind, Efid Firm), long> Counts { get; } = [];

        public void Count((Template Kind, Efid Firm) message)
        {
            // A scenario defines a firm just before its first line, which is nobody's traffic.
            if (message.Kind != Template.DefineFirm)
                CollectionsMarshal.GetValueRefOrAddDefault(Counts, message, out _)++;
        }
    }
}
