using Gavel.Protocol;
using Gavel.Venue;

namespace Gavel.Engine;

/// <summary>The replies that are kept for a link or a port, and how many there had been when each recent run began.</summary>
internal sealed class ReplyLog(int limitBytes)
{
    private const int RunsKept = 32;

    private readonly List<ReplyPosition> _runStarts = [];

    /// <summary>Each is tagged with its number on its port, or zero.</summary>
    public MessageLog Messages { get; } = new(limitBytes);

    public void BeginRun(long run)
    {
        if (_runStarts.Count == RunsKept)
            _runStarts.RemoveAt(0);
        _runStarts.Add(new ReplyPosition(run, Messages.Last));
    }

    /// <summary>How many of the replies that a gateway has are in the journal: all, unless its end was lost.</summary>
    public long SharedWith(ReplyPosition heard)
    {
        foreach (var start in _runStarts)
        {
            if (start.Run > heard.Run)
                return Math.Clamp(heard.Last, 0, start.Last);
        }

        var isKnownRun = _runStarts is [.., var latest] && latest.Run == heard.Run;
        return isKnownRun ? Math.Clamp(heard.Last, 0, Messages.Last) : 0;
    }

    public void Persist(Archive archive)
    {
        archive.Values(_runStarts);
        Messages.Persist(archive);
    }
}
