namespace Gavel.Venue.Tests;

internal static class Refusal
{
    /// <summary>The message with which the action refuses its input.</summary>
    public static string Of(Func<object?> action) => Assert.Throws<BadInputException>(action).Message;
}
