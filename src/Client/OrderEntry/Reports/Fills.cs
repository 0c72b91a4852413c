namespace Gavel.Client;

/// <summary>An order or a quote traded. A complex order's fill is followed by a <see cref="LegFill"/> for each leg.</summary>
/// <param name="Symbol">The feed symbol of the series or instrument.</param>
/// <param name="Side">The member's.</param>
/// <param name="Quantity">Contracts, or units of a complex instrument.</param>
/// <param name="Price">Dollars; net for a complex instrument.</param>
/// <param name="Leaves">What is still open.</param>
public sealed record Fill(string Symbol, Side Side, int Quantity, decimal Price, int Leaves) : Report
{
    /// <summary>The exchange's id of the trade, as the feeds show it.</summary>
    public long ExecutionId { get; init; }

    /// <summary>Whether a quote traded. The report's id is then that of the update that last set it.</summary>
    public bool IsQuote { get; init; }

    /// <summary>The member's part in the trade.</summary>
    public Liquidity Liquidity { get; init; }

    /// <summary>The other side's EFID. Empty if the order legged.</summary>
    public string ContraEfid { get; init; } = "";
}

/// <summary>A leg of the complex order's <see cref="Fill"/> that came before.</summary>
/// <param name="Symbol">The series' feed symbol.</param>
/// <param name="Side">The member's, in this leg.</param>
/// <param name="Quantity">Contracts.</param>
/// <param name="Price">Dollars.</param>
public sealed record LegFill(string Symbol, Side Side, int Quantity, decimal Price) : Report
{
    /// <summary>The exchange's id of this leg's trade.</summary>
    public long ExecutionId { get; init; }

    /// <summary>Whether it is the last of its fill.</summary>
    public bool IsLast { get; init; }
}

/// <summary>The exchange has undone a trade. A complex trade is undone leg by leg.</summary>
/// <param name="ExecutionId">That of the fill.</param>
/// <param name="Symbol">The series' feed symbol.</param>
/// <param name="Side">The member's.</param>
/// <param name="Quantity">Contracts.</param>
/// <param name="Price">Dollars.</param>
public sealed record Busted(long ExecutionId, string Symbol, Side Side, int Quantity, decimal Price) : Report;

/// <summary>A trade stands, on new terms. Gavel says so only when it prices in dollars a FLEX trade made in percent.</summary>
/// <param name="ExecutionId">That of the fill.</param>
/// <param name="Symbol">The series' feed symbol.</param>
/// <param name="Side">The member's.</param>
/// <param name="Quantity">The new size.</param>
/// <param name="Price">The new price, in dollars.</param>
public sealed record Corrected(long ExecutionId, string Symbol, Side Side, int Quantity, decimal Price) : Report;

/// <summary>A member's part in a trade. The values are BOE's letters.</summary>
public enum Liquidity
{
    /// <summary>Its order was resting.</summary>
    Added = 'A',

    /// <summary>Its order took one that was resting.</summary>
    Removed = 'R',

    /// <summary>It traded in an auction or an opening.</summary>
    Auction = 'C',
}
