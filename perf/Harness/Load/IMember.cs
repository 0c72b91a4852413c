namespace Gavel.Perf;

internal interface IAnswers
{
    /// <param name="refusal">Why the request was rejected; null if it was not.</param>
    void Take(long number, string? refusal);
}

/// <summary>A member that sends numbered requests, and tells which of them an answer is to.</summary>
internal interface IMember : IDisposable
{
    Line Line { get; }

    void Add(long number);

    /// <summary>Returns how many bytes the socket took.</summary>
    int Flush();

    /// <summary>Returns how many messages came.</summary>
    int Receive(IAnswers answers);

    /// <summary>Cancels whatever of its own rests, and waits for that.</summary>
    void CancelAll();
}
