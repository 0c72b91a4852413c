namespace Gavel.Transport;

/// <summary>Totals since a publication was made. Its thread writes them; any thread may read them.</summary>
internal sealed class PublicationCounters
{
    public long RetransmittedDatagrams { get; set; }

    /// <summary>Received datagrams that were malformed, or not from this stream's receiver.</summary>
    public long InvalidDatagrams { get; set; }
}
