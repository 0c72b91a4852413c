using Gavel.Protocol;
using Gavel.Venue;

namespace Gavel.Engine;

/// <summary>
/// Counts each firm's mass cancels, a known cause of deep queues. The publisher's thread writes it; any may read it.
/// </summary>
internal sealed class MassCancelCounts
{
    private readonly Dictionary<ushort, Firm> _firmByPort = [];
    private readonly List<Firm> _firms = [];

    public MassCancelCounts(IEnumerable<PortSettings> ports)
    {
        foreach (var portsOfFirm in ports.GroupBy(port => port.Firm))
        {
            _firms.Add(new Firm(portsOfFirm.Key.ToString()));
            foreach (var port in portsOfFirm)
                _firmByPort.Add(port.Id, _firms[^1]);
        }
    }

    public void Count(in MassCancelled answer) => _firmByPort.GetValueOrDefault(answer.Port)?.Count(answer.Kind, answer.Count);

    /// <summary>The firms that have had any.</summary>
    public List<FirmCancels> Summarize() => [.. _firms.Where(firm => firm.HasAny).Select(firm => firm.Summarize())];

    private sealed class Firm(string name)
    {
        private readonly CancelTally[] _byKind = new CancelTally[Enum.GetValues<MassCancelKind>().Length];

        public bool HasAny { get; private set; }

        public void Count(MassCancelKind kind, int cancelled)
        {
            ref var tally = ref _byKind[(int)kind];
            tally = new CancelTally(tally.Count + 1, tally.Cancelled + cancelled);
            HasAny = true;
        }

        public FirmCancels Summarize() =>
            new(name, Of(MassCancelKind.MassCancel), Of(MassCancelKind.Purge), Of(MassCancelKind.Disconnect));

        private CancelTally Of(MassCancelKind kind) => _byKind[(int)kind];
    }
}
