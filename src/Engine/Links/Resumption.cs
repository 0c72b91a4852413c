using Gavel.Protocol;
using Gavel.Venue;

namespace Gavel.Engine;

/// <summary>
/// What a gateway has missed, as things stand at its hello. One that has been running gets the link's replies from where it left
/// off. One that is new, or too far behind, or ahead of the journal, gets each port's sequenced replies.
/// </summary>
internal sealed class Resumption
{
    public Resumption(LinkState state, in LinkHello hello, Func<ushort, ReplyPosition> positionOf)
    {
        var link = state.LogOfLink(hello.Gateway)!;
        var shared = link.SharedWith(new ReplyPosition(hello.HeardRun, hello.LastReply));
        var ports = state.Ports.PortsOf(hello.Gateway)
            .Select(port => (Id: port, Log: state.LogOfPort(port), Heard: positionOf(port)))
            .Select(port => (port.Id, port.Log?.Messages, Heard: port.Heard.Last, Shared: port.Log?.SharedWith(port.Heard) ?? 0))
            .ToList();
        WentBack = shared < hello.LastReply || ports.Exists(port => port.Shared < port.Heard);
        var isByPort = WentBack || hello.HeardRun == 0 || shared < link.Messages.Dropped;
        WelcomeAfter = link.Messages.Last;
        LinkAfter = isByPort ? WelcomeAfter : shared;

        var marker = new LinkMarker
        {
            Nonce = hello.Nonce,
            LastRequest = state.LastRequestOf(hello.Gateway),
            LastReply = LinkAfter,
            ByPort = isByPort ? Flag.Yes : Flag.No,
            WentBack = WentBack ? Flag.Yes : Flag.No,
        };
        var buffer = new MessageBuffer(capacity: 0);
        var entries = buffer.Add<LinkMarker, LinkMarker.PortsEntry>(marker, ports.Count);
        foreach (var (index, (port, log, _, after)) in ports.Index())
        {
            entries[index] = new() { Port = port, LastSequence = (uint)(isByPort ? Math.Max(after, log?.Dropped ?? 0) : after) };
            if (isByPort && log is not null)
                Ports.Add((log, after, log.Last));
        }

        Marker = buffer.Written[sizeof(int)..].ToArray();
        Series = isByPort ? [.. state.AddedSeries] : [];
    }

    public bool WentBack { get; }

    public byte[] Marker { get; }

    public AddSeries[] Series { get; }

    /// <summary>The replies to send of each port: those above one number and up to another.</summary>
    public List<(MessageLog Log, long After, long Last)> Ports { get; } = [];

    /// <summary>The link's own replies go on after this one.</summary>
    public long LinkAfter { get; }

    /// <summary>The welcome follows this one, the last before the hello.</summary>
    public long WelcomeAfter { get; }
}
