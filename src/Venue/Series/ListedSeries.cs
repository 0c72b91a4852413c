using Gavel.Protocol;

namespace Gavel.Venue;

/// <summary>A series that the venue trades. Its id, in base 62, is its <see cref="FeedSymbol"/>.</summary>
internal readonly record struct ListedSeries(int Id, Symbol ClassSymbol, OsiSymbol Osi)
{
    public const int MaxId = 16_777_215;

    public ListSeries ToCommand() => new()
    {
        Series = Id,
        ClassSymbol = ClassSymbol,
        Root = Osi.Root,
        Expiry = Osi.Expiry,
        PutOrCall = Osi.PutOrCall,
        Strike = Osi.Strike,
    };
}
