using System.Buffers.Binary;

namespace Gavel.Protocol;

/// <summary>The standard message header, held as one word so that it is compared and written in one instruction.</summary>
internal readonly struct SbeHeader(ulong bits)
{
    public const int Length = sizeof(ulong);

    public int BlockLength => (ushort)bits;

    public int TemplateId => (ushort)(bits >> 16);

    public int SchemaId => (ushort)(bits >> 32);

    public int Version => (ushort)(bits >> 48);

    public static SbeHeader Read(ReadOnlySpan<byte> message) => new(BinaryPrimitives.ReadUInt64LittleEndian(message));

    public static SbeHeader Of<T>() where T : ISbeMessage => new(T.Header);

    /// <summary>Whether both head the same message, at whatever versions.</summary>
    public bool IsSameTemplate(SbeHeader other) => TemplateId == other.TemplateId && SchemaId == other.SchemaId;
}
