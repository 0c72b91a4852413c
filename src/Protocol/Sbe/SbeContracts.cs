namespace Gavel.Protocol;

/// <summary>A struct laid out as a block lies on the wire. The generator implements this and the interfaces below.</summary>
internal interface ISbeBlock
{
    /// <summary>The struct's size, except that a block of no bytes is a struct of one.</summary>
    static abstract int BlockLength { get; }

    /// <summary>A new block, with its optional fields null. Empty if that is all zeros.</summary>
    static abstract ReadOnlySpan<byte> Blank { get; }

    /// <summary>What the fields read as when the sender's version lacks them. Empty if that is all zeros.</summary>
    static abstract ReadOnlySpan<byte> Absent { get; }

    /// <summary>Where the fields of a version end.</summary>
    static abstract int LengthAt(int version);

    /// <summary>Checks the block's enums, and takes the checker through the groups and data that follow the block.</summary>
    static abstract bool Check(ReadOnlySpan<byte> block, ref SbeChecker checker);
}

/// <summary>The root block of a message.</summary>
internal interface ISbeMessage : ISbeBlock
{
    /// <summary>The eight bytes of the header at the current version.</summary>
    static abstract ulong Header { get; }
}

/// <summary>The block of one entry of a repeating group.</summary>
internal interface ISbeEntry : ISbeBlock
{
    static abstract int SinceVersion { get; }

    /// <summary>How many groups enclose this one: 0 to 3.</summary>
    static abstract int Depth { get; }

    /// <summary>Whether an entry has no groups or data of its own.</summary>
    static abstract bool IsFlat { get; }

    static abstract int MaxCount { get; }

    static abstract int DimensionLength { get; }

    static abstract (int EntryLength, int Count) ReadDimension(ReadOnlySpan<byte> bytes);

    static abstract void WriteDimension(Span<byte> bytes, int count);
}

/// <summary>Names a field of variable length.</summary>
internal interface ISbeData
{
    static abstract int SinceVersion { get; }

    /// <summary>The size of the length that comes first: 1, 2 or 4 bytes.</summary>
    static abstract int PrefixLength { get; }

    static abstract int MaxLength { get; }
}
