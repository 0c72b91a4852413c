using Gavel.Protocol;

namespace Gavel.Simulation;

/// <summary>Writes a line's command when the engine reaches it: only then is the auction or order it means known.</summary>
internal delegate void CommandWriter(ref SbeWriter writer);

internal static class CommandWriters
{
    /// <summary>For a command that has no groups, and is whole as soon as its line has been read.</summary>
    public static CommandWriter Send<T>(T command) where T : unmanaged, ISbeMessage => (ref writer) => writer.Write(command);
}

/// <summary>One line of a scenario: so many copies of one command, all received at once.</summary>
/// <param name="TimeNs">Since the midnight that begins the trading date.</param>
/// <param name="Count">Zero for a line that only takes the clock to its time.</param>
/// <param name="CostNs">How long each copy keeps the engine busy.</param>
internal sealed record ScenarioStep(long TimeNs, CommandWriter? Write, int Count, long CostNs)
{
    /// <summary>Asked when the engine reaches the step, which it skips on a no.</summary>
    public Func<bool>? IsNeeded { get; init; }
}
