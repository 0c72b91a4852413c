namespace Gavel.Matching;

/// <summary>Which resting interest an order may take.</summary>
internal enum Access
{
    All,
    NotMarketMakers,
    None,
}

internal static class Accesses
{
    public static bool Allows(this Access access, Order resting) =>
        access == Access.All || (access == Access.NotMarketMakers && !resting.IsMarketMaker);
}
