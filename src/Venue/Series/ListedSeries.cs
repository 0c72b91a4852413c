using Gavel.Protocol;

namespace Gavel.Venue;

/// <summary>A series that the venue trades. Its id, in base 62, is its <see cref="FeedSymbol"/>.</summary>
internal readonly record struct ListedSeries(int Id, Symbol ClassSymbol, OsiSymbol Osi)
{
    public static ListedSeries Of(in AddSeries added) =>
        new(added.Series, added.ClassSymbol, new OsiSymbol(added.Root, added.Expiry, added.PutOrCall, added.Strike));

    public static ListedSeries Of(in ListSeries listed) =>
        new(listed.Series, listed.ClassSymbol, new OsiSymbol(listed.Root, listed.Expiry, listed.PutOrCall, listed.Strike));

    public AddSeries ToAddition() => new()
    {
        Series = Id,
        ClassSymbol = ClassSymbol,
        Root = Osi.Root,
        Expiry = Osi.Expiry,
        PutOrCall = Osi.PutOrCall,
        Strike = Osi.Strike,
    };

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
