namespace Gavel.Client;

/// <summary>The connection was lost, and the client is trying again. The port may have cancelled its orders.</summary>
/// <param name="Cause">In words.</param>
public sealed record Disconnected(string Cause) : Report;

/// <summary>
/// The client is logged in again. What it had missed has been reported, and every earlier request has come back.
/// </summary>
public sealed record Reconnected : Report;

/// <summary>
/// A request's connection ended before its answer came, and no replay had one. The client never sends it again.
/// </summary>
/// <param name="MayHaveActed">
/// False if the exchange says that it never got the request, which is then safe to repeat. If true, its fate is unknown: it was
/// rejected, or its answer is of a kind that is not replayed, or is still to come. A cancel settles whether an order is live.
/// </param>
public sealed record Unanswered(bool MayHaveActed) : Report;

/// <summary>
/// The exchange can no longer give some reports of this <see cref="Report.Unit"/>, which may have been fills. Reports go on from
/// the number after this one's <see cref="Report.Sequence"/>.
/// </summary>
/// <param name="After">The number of the last report before the loss.</param>
public sealed record ReportsLost(long After) : Report;
