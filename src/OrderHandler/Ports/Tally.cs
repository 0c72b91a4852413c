using Gavel.Protocol;

namespace Gavel.OrderHandler;

/// <summary>Which counts of its cancels a mass cancel or a purge asks for.</summary>
internal enum Summary : byte
{
    None,
    Total,
    EachUnitThenTotal,
}

/// <summary>The sum of the engines' answers to one request.</summary>
internal sealed class Tally
{
    /// <summary>The engines that have yet to answer.</summary>
    public int Remaining { get; set; }

    public Summary Summary { get; set; }

    public int Cancelled { get; set; }

    /// <summary>When the last engine received the request.</summary>
    public long ReceivedNs { get; set; }

    /// <summary>When the last engine acted on it.</summary>
    public long TimeNs { get; set; }

    /// <summary>Why one of the engines did not act, if any did not.</summary>
    public Reason? Failure { get; set; }
}
