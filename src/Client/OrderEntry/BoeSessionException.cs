namespace Gavel.Client;

/// <summary>A session could not begin, or cannot go on.</summary>
/// <param name="message">Names the cause.</param>
/// <param name="cause">The failure behind it, if any.</param>
public sealed class BoeSessionException(string message, Exception? cause = null) : IOException(message, cause)
{
    /// <summary>
    /// BOE's letter for why a login was refused, such as <c>N</c> for a wrong password or <c>B</c> for a session that is in use.
    /// Null for every other failure.
    /// </summary>
    public char? LoginStatus { get; init; }
}
