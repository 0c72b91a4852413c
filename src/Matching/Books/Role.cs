namespace Gavel.Matching;

/// <summary>What an order is doing, where that changes which rules apply to it. Snapshots hold it by number.</summary>
internal enum Role : byte
{
    /// <summary>Arriving, or resting on the book.</summary>
    Ordinary,

    Quote,

    /// <summary>A stop that has not been triggered.</summary>
    Sleeping,

    /// <summary>Queued in a constituent series past its cut-off.</summary>
    Frozen,

    /// <summary>Being auctioned by itself: in SUM, a COA or a FLEX auction.</summary>
    Exposed,

    /// <summary>A response, hidden until its auction ends.</summary>
    Response,

    /// <summary>The Agency Order of a cross, or one of its contras.</summary>
    Paired,

    /// <summary>A stop-limit complex order, from its trigger to the end of its last SCOA.</summary>
    Bundled,

    /// <summary>Stands for a complex order in one of its legs, for the moment of legging. It is not live.</summary>
    Leg,
}
