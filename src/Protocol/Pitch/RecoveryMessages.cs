using System.Runtime.InteropServices;

namespace Gavel.Protocol.Pitch;

// The TCP messages of gap requests and spins. Each travels in an unsequenced block. Their letters are in RecoveryCodes.

[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal struct Login : IPitchMessage
{
    public MessageHeader Header;
    public Text4 SessionSubId;
    public Text4 Username;
    public Text2 Filler;
    public Text10 Password;

    public static PitchType Type => PitchType.Login;
}

[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal struct LoginResponse : IPitchMessage
{
    public MessageHeader Header;
    public byte Status;

    public static PitchType Type => PitchType.LoginResponse;
}

/// <summary>The messages are sent again to the feed's gap group.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal struct GapRequest : IPitchMessage
{
    public MessageHeader Header;
    public byte Unit;
    public uint Sequence;
    public ushort Count;

    public static PitchType Type => PitchType.GapRequest;
}

[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal struct GapResponse : IPitchMessage
{
    public MessageHeader Header;
    public byte Unit;
    public uint Sequence;
    public ushort Count;
    public byte Status;

    public static PitchType Type => PitchType.GapResponse;
}

[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal struct SpinImageAvailable : IPitchMessage
{
    public MessageHeader Header;
    public uint Sequence;

    public static PitchType Type => PitchType.SpinImageAvailable;
}

[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal struct SpinRequest : IPitchMessage
{
    public MessageHeader Header;
    public uint Sequence;

    public static PitchType Type => PitchType.SpinRequest;
}

[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal struct SpinResponse : IPitchMessage
{
    public MessageHeader Header;

    /// <summary>The last message that the image includes.</summary>
    public uint Sequence;
    public uint OrderCount;
    public byte Status;

    public static PitchType Type => PitchType.SpinResponse;
}

[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal struct SpinFinished : IPitchMessage
{
    public MessageHeader Header;
    public uint Sequence;

    public static PitchType Type => PitchType.SpinFinished;
}

[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal struct InstrumentDefinitionRequest : IPitchMessage
{
    public MessageHeader Header;

    /// <summary>Always zero.</summary>
    public uint Sequence;

    public static PitchType Type => PitchType.InstrumentDefinitionRequest;
}

[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal struct InstrumentDefinitionResponse : IPitchMessage
{
    public MessageHeader Header;
    public uint Sequence;
    public uint InstrumentCount;
    public byte Status;

    public static PitchType Type => PitchType.InstrumentDefinitionResponse;
}

[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal struct InstrumentDefinitionFinished : IPitchMessage
{
    public MessageHeader Header;

    public static PitchType Type => PitchType.InstrumentDefinitionFinished;
}
