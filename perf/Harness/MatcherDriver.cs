using Gavel.Matching;
using Gavel.Protocol;

namespace Gavel.Perf;

/// <summary>Feeds encoded commands to the production matcher, and copies their events out to a ring as the engine does.</summary>
internal sealed class MatcherDriver
{
    private byte[] _ring = new byte[256 * 1024];
    private int _position;
    private long _nowNs;

    public Matcher Matcher { get; } = new();

    public void Run(MessageBuffer commands)
    {
        foreach (var command in new MessageList(commands.Written))
            Release(Handle(command));
    }

    public ReadOnlySpan<byte> Handle(ReadOnlySpan<byte> command)
    {
        _nowNs += 1_000;
        return Matcher.Handle(command, _nowNs, _nowNs);
    }

    private void Release(ReadOnlySpan<byte> events)
    {
        if (_position + events.Length > _ring.Length)
        {
            _position = 0;
            if (events.Length > _ring.Length)
                _ring = new byte[2 * events.Length];
        }

        events.CopyTo(_ring.AsSpan(_position));
        _position += events.Length;
    }
}
