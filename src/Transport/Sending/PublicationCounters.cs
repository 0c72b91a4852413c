namespace Gavel.Transport;

/// <summary>Totals since a publication was made. Its thread writes them; any thread may read them.</summary>
internal sealed class PublicationCounters
{
    public long Messages { get; set; }

    /// <summary>Datagrams of new data.</summary>
    public long Datagrams { get; set; }
    public long RetransmittedDatagrams { get; set; }
    public long Naks { get; set; }

    /// <summary>Offers refused because the buffer was full.</summary>
    public long BackPressured { get; set; }

    /// <summary>Datagrams of new data that the system did not take. They are tried again.</summary>
    public long FailedSends { get; set; }

    /// <summary>Received datagrams that were malformed, or not from this stream's receiver.</summary>
    public long InvalidDatagrams { get; set; }
}
