using Gavel.Protocol.Boe;

namespace Gavel.Client;

/// <summary>A session could not begin, or cannot go on.</summary>
internal sealed class BoeSessionException(string message, Exception? cause = null) : IOException(message, cause)
{
    /// <summary>Why the exchange refused the login. Blank for every other failure.</summary>
    public BoeLoginStatus LoginStatus { get; init; }
}
