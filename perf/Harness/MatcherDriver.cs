using System.Runtime.CompilerServices;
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
        var list = new MessageList(commands.Written);
        while (RunSlice(ref list))
        {
        }
    }

    public ReadOnlySpan<byte> Handle(ReadOnlySpan<byte> command)
    {
        _nowNs += 1_000;
        return Matcher.Handle(command, _nowNs, _nowNs);
    }

    /// <summary>Lets the clock run to the next timer, and returns the events of its decision.</summary>
    public ReadOnlySpan<byte> FireNextTimer()
    {
        _nowNs = Matcher.NextDueNs;
        return Matcher.TryDecide(_nowNs, _nowNs, out var decision) ? Handle(decision) : default;
    }

    // Like the engine's duty cycle, and for a further reason: a method that is called only a few times is never fully optimised.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool RunSlice(ref MessageList rest)
    {
        var list = rest;
        for (var i = 0; i < Measure.SliceLength; i++)
        {
            if (!list.MoveNext())
                return false;
            Handle(list.Current);
        }

        rest = list;
        return true;
    }
}
