using System.Runtime.InteropServices;

namespace Gavel.Protocol.Boe;

/// <summary>Followed by a <see cref="BoeUnitSequence"/> for each unit: the last number that the member received.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal struct BoeLoginRequest : IBoeMessage
{
    public BoeHeader Header;
    public Text4 SessionId;
    public Text4 SessionSubId;
    public Text10 Password;
    public BoeReplayInstruction ReplayInstruction;
    public byte NumberOfUnits;

    public static BoeMessageType Type => BoeMessageType.LoginRequest;
}

[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal struct BoeUnitSequence
{
    public byte UnitNumber;
    public uint UnitSequence;
}

/// <summary>Followed by a <see cref="BoeUnitSequence"/> for each unit: the last number that the exchange used.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal struct BoeLoginResponse : IBoeMessage
{
    public BoeHeader Header;
    public BoeLoginStatus LoginResponseStatus;
    public Text60 LoginResponseText;
    public uint ClientSequence;
    public byte NumberOfUnits;

    public static BoeMessageType Type => BoeMessageType.LoginResponse;
}

[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal struct BoeReplayComplete : IBoeMessage
{
    public BoeHeader Header;

    public static BoeMessageType Type => BoeMessageType.ReplayComplete;
}

[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal struct BoeLogoutRequest : IBoeMessage
{
    public BoeHeader Header;

    public static BoeMessageType Type => BoeMessageType.LogoutRequest;
}

[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal struct BoeLogoutResponse : IBoeMessage
{
    public BoeHeader Header;
    public BoeLogoutReason LogoutReason;
    public Text60 LogoutReasonText;

    public static BoeMessageType Type => BoeMessageType.LogoutResponse;
}

[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal struct BoeClientHeartbeat : IBoeMessage
{
    public BoeHeader Header;

    public static BoeMessageType Type => BoeMessageType.ClientHeartbeat;
}

[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal struct BoeServerHeartbeat : IBoeMessage
{
    public BoeHeader Header;

    public static BoeMessageType Type => BoeMessageType.ServerHeartbeat;
}
