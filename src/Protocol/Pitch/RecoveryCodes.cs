namespace Gavel.Protocol.Pitch;

/// <summary>The status letters of the answers to a login, a gap request and a spin request.</summary>
internal static class RecoveryCodes
{
    public const byte Accepted = (byte)'A';
    public const byte OutOfRange = (byte)'O';

    public const byte NotAuthorized = (byte)'N';
    public const byte SessionInUse = (byte)'B';
    public const byte InvalidSession = (byte)'S';

    public const byte CountTooLarge = (byte)'C';
    public const byte InvalidUnit = (byte)'I';
    public const byte SecondUsedUp = (byte)'S';
    public const byte MinuteUsedUp = (byte)'M';
    public const byte DayUsedUp = (byte)'D';

    public const byte SpinInProgress = (byte)'S';

    /// <summary>The most messages that one gap request may ask for.</summary>
    public const int MaxGapCount = 100;
}
