namespace Gavel.Transport;

internal interface IClock
{
    /// <summary>Nanoseconds since 1970. Never decreases.</summary>
    long NowNs { get; }
}
