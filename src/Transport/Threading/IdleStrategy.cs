namespace Gavel.Transport;

/// <summary>What a thread does when a round of its duty cycles found no work.</summary>
internal enum IdleStrategy
{
    /// <summary>Stays awake for a moment, then blocks until a socket, a signal or a deadline wakes it.</summary>
    Backoff,

    /// <summary>Offers the core to other threads and never blocks.</summary>
    Yield,

    /// <summary>Keeps the core. Only for a thread that has one to itself.</summary>
    Spin,
}
