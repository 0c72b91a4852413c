using System.Buffers.Binary;
using System.Net;
using Gavel.Protocol;
using Gavel.Transport;

namespace Gavel.Venue;

/// <summary>The first byte of an engine's answer to an operator. The request id follows, and then any events.</summary>
internal enum Admission : byte
{
    Admitted,
    NoKey,
    WrongKey,
    WrongEngine,
    Stale,
    Replayed,
}

/// <summary>
/// A view of an operator's command as it travels: engine id, where to answer, the command, and a proof of those.
/// </summary>
internal readonly ref struct OperatorRequest(ReadOnlySpan<byte> bytes)
{
    public const int AnswerHeaderLength = 1 + sizeof(long);
    public const int MaxAnswerLength = 65_000;

    private const int PortOffset = 1;
    private const int AddressOffset = 3;
    private const int CommandOffset = AddressOffset + 16;
    private const int MaxLength = 512;

    private readonly ReadOnlySpan<byte> _bytes = bytes;

    /// <summary>A request id is the time at which it was made, in ns since 1970.</summary>
    public static long NowNs => SystemClock.Instance.WallNs;

    /// <summary>Nothing else may be asked of a request that is not.</summary>
    public bool IsWellFormed => _bytes.Length is > CommandOffset + OperatorKey.ProofLength and <= MaxLength
        && Schema.IsWellFormed(Command)
        && Schema.TemplateOf(Command) is Template.Operate or Template.StepDay or Template.AddSeries or Template.BustTrade
        && Command.Length >= SbeWriter.HeaderLength + sizeof(long);

    public int Engine => _bytes[0];

    public ReadOnlySpan<byte> Command => _bytes[CommandOffset..^OperatorKey.ProofLength];

    public IPEndPoint AnswerTo
    {
        get
        {
            var address = new IPAddress(_bytes[AddressOffset..CommandOffset]);
            var port = BinaryPrimitives.ReadUInt16LittleEndian(_bytes[PortOffset..]);
            return new IPEndPoint(address.IsIPv4MappedToIPv6 ? address.MapToIPv4() : address, port);
        }
    }

    /// <summary>Every operator's command begins with its request id.</summary>
    public static long IdOf(ReadOnlySpan<byte> command) =>
        BinaryPrimitives.ReadInt64LittleEndian(command[SbeWriter.HeaderLength..]);

    public static byte[] Seal(OperatorKey key, int engine, IPEndPoint answerTo, long id, ReadOnlySpan<byte> command)
    {
        byte[] body = [(byte)engine, 0, 0, .. answerTo.Address.MapToIPv6().GetAddressBytes(), .. command];
        BinaryPrimitives.WriteUInt16LittleEndian(body.AsSpan(PortOffset), (ushort)answerTo.Port);
        BinaryPrimitives.WriteInt64LittleEndian(body.AsSpan(CommandOffset + SbeWriter.HeaderLength), id);
        return [.. body, .. key.Prove(body)];
    }

    public bool IsProvedBy(OperatorKey key) =>
        key.Verifies(_bytes[..^OperatorKey.ProofLength], _bytes[^OperatorKey.ProofLength..]);
}
