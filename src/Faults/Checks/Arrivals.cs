using System.Runtime.InteropServices;
using Gavel.Transport;

namespace Gavel.Faults;

/// <summary>
/// What the network knows of one run of an engine: when each frame reached its socket. From that alone it works out between
/// which times each order must count as received.
/// </summary>
internal sealed class Arrivals(World world, Host host, long gapHoldNs)
{
    /// <summary>The receiver measures the wall clock against the monotonic one only so well.</summary>
    private const long ToleranceNs = 20 * Nanos.PerMicrosecond;

    /// <summary>How long after a step of the wall clock is seen a stamp can still be read in two ways.</summary>
    private const long BlurNs = 2 * Nanos.PerMillisecond;

    private readonly Dictionary<int, (StreamLayout Layout, List<Sighting> Frames)> _sessions = [];
    private readonly List<Sighting> _unread = [];
    private long _drainedNs = world.NowNs;
    private long _stepSeenNs;

    /// <summary>The engine's, once it has one.</summary>
    public EngineClock? Clock { get; set; }

    public void Note(byte[] datagram)
    {
        if (MemoryMarshal.Read<FrameHeader>(datagram).Type == FrameType.Setup)
        {
            var setup = MemoryMarshal.Read<SetupFrame>(datagram);
            _sessions.TryAdd(setup.SessionId, (new(setup.StreamId, setup.SessionId, setup.InitialTermId, setup.TermLength), []));
            return;
        }

        for (var rest = datagram.AsSpan(); !rest.IsEmpty && Clock is not null;)
        {
            var frame = MemoryMarshal.Read<DataHeader>(rest);
            if (!_sessions.TryGetValue(frame.SessionId, out var session))
                return;

            session.Layout.TryGetPosition(frame.TermId, frame.TermOffset, out var position);
            var isWhole = frame.Header is { Type: FrameType.Data, Flags: FrameFlags.Whole, Length: > 0 };
            var id = isWhole ? Requests.IdOf(rest[DataHeader.Size..frame.Header.Length]) : null;
            _unread.Add(new Sighting(position + frame.StreamLength, frame.Header.Length == 0, Clock.TimeAt(world.NowNs), id));
            session.Frames.Add(_unread[^1]);
            world.Trace?.Invoke($"{host.Name}'s socket gets {frame.StreamId}/{frame.SessionId} to {_unread[^1].End} {id}");
            rest = rest[Math.Max(frame.WireLength, DataHeader.Size)..];
        }
    }

    public void NoteRead(bool isDrained)
    {
        if (host.LastStepNs > _stepSeenNs)
            _stepSeenNs = world.NowNs;
        if (_stepSeenNs > _drainedNs - BlurNs)
            _unread.ForEach(frame => frame.IsBlurred = true);
        if (!isDrained)
            return;
        _unread.Clear();
        _drainedNs = world.NowNs;
    }

    /// <summary>Widens each request's span of possible receive times by the copies of it that this run saw.</summary>
    public void AddTo(Dictionary<string, (long EarliestNs, long LatestNs)> spans)
    {
        foreach (var (_, sightings) in _sessions.Values)
        {
            // A frame has arrived with its first copy, and shows to be on its way with the first that lies at or behind it.
            var frames = sightings.OrderBy(frame => frame.End).ThenBy(frame => frame.IsHeartbeat).ToList();
            var (shownNs, blurred) = (long.MaxValue, false);
            for (var index = frames.Count - 1; index >= 0; index--)
            {
                var frame = frames[index];
                if (frame.ArrivedNs <= shownNs)
                    (shownNs, blurred) = (frame.ArrivedNs, frame.IsBlurred);
                (frame.ShownNs, frame.IsBlurred) = (shownNs, blurred);
            }

            // A repair within the hold takes that time. A later one, and what waited behind it, may take its own.
            long raisedToNs = 0;
            foreach (var frame in frames.Where(frame => !frame.IsHeartbeat).DistinctBy(frame => frame.End))
            {
                if (frame.IsBlurred || frame.ArrivedNs - frame.ShownNs > gapHoldNs - ToleranceNs || frame.ShownNs <= raisedToNs)
                    raisedToNs = Math.Max(raisedToNs, frame.ArrivedNs);
                if (frame.Id is null)
                    continue;

                var earliestNs = frame.IsBlurred ? 0 : frame.ShownNs - ToleranceNs;
                var latestNs = Math.Max(frame.ShownNs, raisedToNs) + ToleranceNs;
                (long EarliestNs, long LatestNs) known = spans.GetValueOrDefault(frame.Id, (earliestNs, latestNs));
                spans[frame.Id] = (Math.Min(known.EarliestNs, earliestNs), Math.Max(known.LatestNs, latestNs));
            }
        }
    }

    private sealed record Sighting(long End, bool IsHeartbeat, long ArrivedNs, string? Id)
    {
        public long ShownNs { get; set; }

        /// <summary>The wall clock was stepped while it waited in the socket, which may make it early.</summary>
        public bool IsBlurred { get; set; }
    }
}
