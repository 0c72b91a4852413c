namespace Gavel.Client;

/// <summary>Why something was rejected or cancelled. The values are BOE's letters, and others may come.</summary>
public enum ReasonCode
{
    /// <summary>A rule of the port, a protection, or cancel on disconnect.</summary>
    Admin = 'A',

    /// <summary>A live order has this id.</summary>
    DuplicateId = 'D',

    /// <summary>The class was halted.</summary>
    Halted = 'H',

    /// <summary>Too late, as for a response whose auction has ended.</summary>
    TooLate = 'J',

    /// <summary>Over the port's rate limit.</summary>
    RateLimit = 'K',

    /// <summary>It would lock or cross another market.</summary>
    WouldLockOrCross = 'L',

    /// <summary>Above a limit on size.</summary>
    TooLarge = 'M',

    /// <summary>There was nothing more to trade with.</summary>
    NoLiquidity = 'N',

    /// <summary>No live order has this id.</summary>
    UnknownOrder = 'O',

    /// <summary>The gateway cannot reach the engine.</summary>
    EngineUnavailable = 'R',

    /// <summary>The price is not good enough against the best market.</summary>
    WouldTradeThrough = 'T',

    /// <summary>The member asked.</summary>
    User = 'U',

    /// <summary>Match trade prevention.</summary>
    WouldSelfMatch = 'V',

    /// <summary>Post Only would take liquidity.</summary>
    WouldRemove = 'W',

    /// <summary>Its time has run out.</summary>
    Expired = 'X',

    /// <summary>No such series or class.</summary>
    UnknownSymbol = 'Y',

    /// <summary>Anything else.</summary>
    Other = 'Z',

    /// <summary>A risk trip or lockout of the EFID or custom group.</summary>
    EfidRisk = 'f',

    /// <summary>Too many open orders, or instruments.</summary>
    TooManyOpenOrders = 'o',

    /// <summary>A risk trip or lockout in the class.</summary>
    ClassRisk = 's',

    /// <summary>The national market is crossed.</summary>
    CrossedMarket = 'x',

    /// <summary>It came before the replay was complete.</summary>
    DuringReplay = 'y',

    /// <summary>No session in which it may trade is left today.</summary>
    SessionEnd = 'z',

    /// <summary>A risk trip of the EFID's group.</summary>
    EfidGroupRisk = '+',
}
