namespace Gavel.Client;

/// <summary>Cancels this port's orders and quotes. The answer is <see cref="MassCancelled"/>.</summary>
/// <param name="Id">Names the request.</param>
public record MassCancel(string Id) : Request(Id)
{
    /// <summary>Only those in this class. Null is all.</summary>
    public string? Class { get; init; }

    /// <summary>Only those of this EFID. Null is all the firm's, or with <see cref="Lockout"/> the port's own.</summary>
    public string? Efid { get; init; }

    /// <summary>Simple or complex ones, or by default both.</summary>
    public CancelScope Scope { get; init; }

    /// <summary>Spares good-till-cancelled and good-till-date orders.</summary>
    public bool KeepGoodTill { get; init; }

    /// <summary>Refuses new orders and quotes until a <see cref="ResetRisk"/>.</summary>
    public bool Lockout { get; init; }

    /// <summary>Asks for the count alone, and not for a report of each cancel as well.</summary>
    public bool Quiet { get; init; }
}

/// <summary>On a purge port, a mass cancel that covers all the firm's ports.</summary>
/// <param name="Id">Names the request.</param>
public sealed record Purge(string Id) : MassCancel(Id)
{
    /// <summary>Only those in these custom groups: at most 10, and not together with a class.</summary>
    public IReadOnlyList<int> CustomGroups { get; init; } = [];
}

/// <summary>Ends a lockout or a risk trip. The answer is <see cref="RiskWasReset"/>.</summary>
/// <param name="Id">At most 16 characters.</param>
/// <param name="Levels">What is reset.</param>
public sealed record ResetRisk(string Id, RiskLevels Levels) : Request(Id)
{
    /// <summary>The class to reset. Null is all.</summary>
    public string? Class { get; init; }

    /// <inheritdoc cref="Order.Efid"/>
    public string? Efid { get; init; }

    /// <summary>The group that <see cref="RiskLevels.CustomGroup"/> resets.</summary>
    public int CustomGroup { get; init; }
}

/// <summary>The books that a mass cancel covers.</summary>
public enum CancelScope
{
    /// <summary>Simple and complex.</summary>
    All,

    /// <summary>Simple orders and quotes.</summary>
    Simple,

    /// <summary>Complex orders.</summary>
    Complex,
}

/// <summary>What a reset clears.</summary>
[Flags]
public enum RiskLevels
{
    /// <summary>A class's counters, trip and lockout.</summary>
    Class = 1,

    /// <summary>Those of the EFID, if the port may.</summary>
    Efid = 2,

    /// <summary>Those of the EFID's group, if the port may.</summary>
    EfidGroup = 4,

    /// <summary>A custom group's lockout.</summary>
    CustomGroup = 8,

    /// <summary>Only a lockout of a class that the firm asked for.</summary>
    ClassLockout = 16,

    /// <summary>Only a lockout of the EFID that the firm asked for.</summary>
    EfidLockout = 32,
}
