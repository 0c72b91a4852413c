namespace Gavel.Protocol;

/// <summary>Walks bytes of unknown origin for the generated <c>Schema.IsWellFormed</c>. It never throws.</summary>
internal ref struct SbeChecker
{
    private ReadOnlySpan<byte> _rest;

    /// <summary>The sender's version of the schema.</summary>
    public int Version { get; private init; }

    /// <summary>Checks a message whose header is all there.</summary>
    public static bool Message<T>(ReadOnlySpan<byte> message) where T : ISbeMessage
    {
        var header = SbeHeader.Read(message);
        var own = SbeHeader.Of<T>();
        var checker = new SbeChecker { _rest = message[SbeHeader.Length..], Version = header.Version };

        // Only a later version can have appended something that this one does not know.
        return header.IsSameTemplate(own)
            && checker.Block<T>(header.BlockLength)
            && (checker._rest.IsEmpty || header.Version > own.Version);
    }

    public bool Group<TEntry>() where TEntry : ISbeEntry
    {
        if (Version < TEntry.SinceVersion)
            return true;
        if (!TryTake(TEntry.DimensionLength, out var dimension))
            return false;

        var (entryLength, count) = TEntry.ReadDimension(dimension);
        if (count > TEntry.MaxCount)
            return false;
        for (var i = 0; i < count; i++)
        {
            if (!Block<TEntry>(entryLength))
                return false;
        }

        return true;
    }

    public bool Data<TData>() where TData : ISbeData
    {
        if (Version < TData.SinceVersion)
            return true;
        if (!TryTake(TData.PrefixLength, out var prefix))
            return false;

        var length = SbeReader.DataLength(prefix);
        return length <= TData.MaxLength && TryTake((int)length, out _);
    }

    private bool Block<T>(int length) where T : ISbeBlock =>
        length >= T.LengthAt(Version) && TryTake(length, out var block) && T.Check(block, ref this);

    private bool TryTake(int length, out ReadOnlySpan<byte> taken)
    {
        taken = default;
        if (length > _rest.Length)
            return false;

        taken = _rest[..length];
        _rest = _rest[length..];
        return true;
    }
}
