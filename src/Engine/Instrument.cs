using Gavel.Protocol;

namespace Gavel.Engine;

/// <summary>What a member created: a complex instrument or, with no legs, a FLEX series.</summary>
/// <param name="Legs">In canonical order.</param>
internal sealed record Instrument(int Id, Symbol Class, InstrumentListed.LegsEntry[] Legs)
{
    /// <summary>Reads an <see cref="InstrumentListed"/>.</summary>
    public static Instrument Read(ReadOnlySpan<byte> notice)
    {
        var reader = new SbeReader(notice);
        var listed = reader.Read<InstrumentListed>();
        return new Instrument(listed.Series, listed.ClassSymbol, reader.ReadEntries<InstrumentListed.LegsEntry>());
    }
}
