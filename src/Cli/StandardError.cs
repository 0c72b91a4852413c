namespace Gavel.Cli;

/// <summary>What a command says beside its output.</summary>
internal static class StandardError
{
    public const string FailurePrefix = "gavel: ";

    public static void Fail(string message) => Console.Error.WriteLine(FailurePrefix + message.ReplaceLineEndings(" "));

    /// <summary>Tells of what was passed over or assumed, while the command goes on.</summary>
    public static void Note(params IEnumerable<string> notes)
    {
        foreach (var note in notes)
            Console.Error.WriteLine($"note: {note}");
    }
}
