namespace Gavel.Venue;

/// <summary>One of a venue's servers, apart from the process that hosts it. Disposing of it is the clean stop.</summary>
internal interface IDaemon : IDisposable
{
    /// <summary>Completes once it serves.</summary>
    Task Ready { get; }

    /// <summary>Completes when it has stopped, and faults if one of its threads did.</summary>
    Task Completion { get; }

    void Start();
}
