using Gavel.Protocol;

namespace Gavel.OrderHandler;

/// <summary>Writes one port's requests as messages of the schema. Each is valid until the next.</summary>
internal sealed class RequestEncoder
{
    private readonly byte[] _message = new byte[EngineLink.MaxRequestLength];

    public ReadOnlySpan<byte> Encode<T>(in T request) where T : unmanaged, ISbeMessage
    {
        var writer = new SbeWriter(_message);
        writer.Write(request);
        return writer.Written;
    }

    public ReadOnlySpan<byte> Encode<T, TEntry>(scoped in T request, scoped ReadOnlySpan<TEntry> entries)
        where T : unmanaged, ISbeMessage
        where TEntry : unmanaged, ISbeEntry
    {
        var writer = new SbeWriter(_message);
        writer.Write(request);
        entries.CopyTo(writer.WriteEntries<TEntry>(entries.Length));
        return writer.Written;
    }

    public ReadOnlySpan<byte> EncodeCross(
        in NewCross cross, ReadOnlySpan<NewCross.ContrasEntry> contras, ReadOnlySpan<NewCross.LegPricesEntry> legPrices)
    {
        var writer = new SbeWriter(_message);
        writer.WriteCross(cross, contras, legPrices);
        return writer.Written;
    }
}
