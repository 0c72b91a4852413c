using Gavel.Protocol;
using Gavel.Venue;

namespace Gavel.Engine;

/// <summary>
/// Where each port's replies go. It comes from the journal and not from the settings, so that editing those between runs shifts
/// no number that a member has seen.
/// </summary>
internal sealed class PortTable
{
    private readonly LinkPorts.PortsEntry[] _entries;
    private readonly Dictionary<ushort, ushort[]> _dropsByPort;
    private readonly byte[] _gatewayByPort;

    public PortTable(LinkPorts.PortsEntry[] entries)
    {
        _entries = entries;
        var drops = entries.Where(entry => entry.Drop == Flag.Yes).ToLookup(entry => entry.Firm, entry => entry.Port);
        _dropsByPort = entries.ToDictionary(entry => entry.Port, entry => drops[entry.Firm].ToArray());
        _gatewayByPort = new byte[entries.Select(entry => entry.Port).DefaultIfEmpty().Max() + 1];
        foreach (var entry in entries)
            _gatewayByPort[entry.Port] = entry.Gateway;
    }

    public static byte[] CommandFor(IReadOnlyList<PortSettings> ports)
    {
        var buffer = new MessageBuffer(capacity: 0);
        var entries = buffer.Add<LinkPorts, LinkPorts.PortsEntry>(default, ports.Count);
        foreach (var (index, port) in ports.Index())
        {
            var drop = port.Role == PortRole.Drop ? Flag.Yes : Flag.No;
            entries[index] = new() { Port = port.Id, Gateway = (byte)port.Gateway, Drop = drop, Firm = port.Firm };
        }

        return buffer.Written[sizeof(int)..].ToArray();
    }

    public static PortTable Read(ReadOnlySpan<byte> command)
    {
        var reader = new SbeReader(command);
        reader.Read<LinkPorts>();
        return new PortTable(reader.ReadEntries<LinkPorts.PortsEntry>());
    }

    public IEnumerable<int> Gateways => _entries.Select(entry => (int)entry.Gateway).Distinct();

    /// <summary>Zero if the port is not listed. An order may outlive its port.</summary>
    public int GatewayOf(ushort port) => port < _gatewayByPort.Length ? _gatewayByPort[port] : 0;

    public IEnumerable<ushort> PortsOf(int gateway) =>
        _entries.Where(entry => entry.Gateway == gateway).Select(entry => entry.Port);

    /// <summary>The drop ports that get a copy: if it is about a fill, all those of its port's firm.</summary>
    public ReadOnlySpan<ushort> DropsOf(ReadOnlySpan<byte> reply) => Schema.TemplateOf(reply)
        is Template.OrderExecuted or Template.LegExecuted or Template.ExecutionBusted or Template.ExecutionPriced
        ? _dropsByPort.GetValueOrDefault(MessageKinds.PortOf(reply))
        : [];

    public PortTable Persist(Archive archive)
    {
        var entries = _entries;
        Array.Resize(ref entries, archive.Count(entries.Length));
        foreach (ref var entry in entries.AsSpan())
            archive.Field(ref entry);
        return archive.IsLoading ? new PortTable(entries) : this;
    }
}
