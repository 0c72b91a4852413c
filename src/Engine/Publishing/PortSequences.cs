using Gavel.Protocol;

namespace Gavel.Engine;

/// <summary>Numbers each port's replies. Recovery counts them up from the journal; after that the publisher owns it.</summary>
internal sealed class PortSequences
{
    private readonly uint[] _last = new uint[ushort.MaxValue + 1];

    public uint LastOf(ushort port) => _last[port];

    /// <summary>Returns the reply's number, or zero if it is of a kind that takes none.</summary>
    public uint Number(ReadOnlySpan<byte> reply) =>
        Schema.TemplateOf(reply).IsSequenced() ? ++_last[MessageKinds.PortOf(reply)] : 0;
}
