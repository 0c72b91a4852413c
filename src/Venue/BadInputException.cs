namespace Gavel.Venue;

/// <summary>Something that the user supplied is wrong. The message names where and why, and is shown as it stands.</summary>
internal sealed class BadInputException(string message, Exception? cause = null) : Exception(message, cause);
