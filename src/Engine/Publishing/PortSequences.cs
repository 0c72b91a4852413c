using Gavel.Protocol;
using Gavel.Venue;

namespace Gavel.Engine;

/// <summary>
/// Numbers each port's replies, and the copies that go to drop ports. Recovery counts them up from the journal; after that the
/// publisher owns it.
/// </summary>
internal sealed class PortSequences
{
    private readonly uint[] _last = new uint[ushort.MaxValue + 1];
    private readonly Dictionary<ushort, ushort[]> _dropsByPort;

    public PortSequences(IReadOnlyList<PortSettings>? ports = null)
    {
        var drops = (ports ??= []).Where(port => port.Role == PortRole.Drop).ToLookup(port => port.Firm, port => port.Id);
        _dropsByPort = ports.ToDictionary(port => port.Id, port => drops[port.Firm].ToArray());
    }

    public uint LastOf(ushort port) => _last[port];

    /// <summary>Returns the reply's number, or zero if it is of a kind that takes none.</summary>
    public uint Number(ReadOnlySpan<byte> reply) => Schema.TemplateOf(reply).IsSequenced() ? Next(MessageKinds.PortOf(reply)) : 0;

    public uint Next(ushort port) => ++_last[port];

    /// <summary>The drop ports that get a copy: if it is about a fill, all those of its port's firm.</summary>
    public ReadOnlySpan<ushort> DropsOf(ReadOnlySpan<byte> reply) => Schema.TemplateOf(reply)
        is Template.OrderExecuted or Template.LegExecuted or Template.ExecutionBusted or Template.ExecutionPriced
        ? _dropsByPort.GetValueOrDefault(MessageKinds.PortOf(reply))
        : [];

    public void Persist(Archive archive)
    {
        foreach (ref var last in _last.AsSpan(0, archive.Count(_last.AsSpan().LastIndexOfAnyExcept(0u) + 1)))
            archive.Field(ref last);
    }

    /// <summary>Counts a reply of an earlier run, and its copies.</summary>
    public void Recount(ReadOnlySpan<byte> reply)
    {
        Number(reply);
        foreach (var drop in DropsOf(reply))
            Next(drop);
    }
}
