namespace Gavel.Venue;

/// <summary>Something that the user supplied is wrong. The message names where and why, and is shown as it stands.</summary>
internal sealed class BadInputException(string message, Exception? cause = null) : Exception(message, cause)
{
    public static BadInputException At(string file, int line, string problem, Exception? cause = null) =>
        new($"{file}, line {line}: {problem}", cause);
}
