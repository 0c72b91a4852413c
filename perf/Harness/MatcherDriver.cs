using Gavel.Matching;
using Gavel.Protocol;

namespace Gavel.Perf;

/// <summary>Feeds encoded commands to the production matcher, a microsecond apart. It encodes every event in full.</summary>
internal sealed class MatcherDriver
{
    private long _nowNs;

    public Matcher Matcher { get; } = new();

    public void Run(MessageBuffer commands)
    {
        foreach (var command in new MessageList(commands.Written))
            Handle(command);
    }

    public ReadOnlySpan<byte> Handle(ReadOnlySpan<byte> command)
    {
        _nowNs += 1_000;
        return Matcher.Handle(command, _nowNs, _nowNs);
    }
}
