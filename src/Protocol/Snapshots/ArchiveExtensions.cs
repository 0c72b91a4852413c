using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Gavel.Protocol;

/// <summary>The shapes in which state is archived. A collection that is loaded into must be empty.</summary>
internal static class ArchiveExtensions
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T? Optional<T>(this Archive archive, T? value) where T : unmanaged =>
        archive.Value(value.HasValue) ? archive.Value(value.GetValueOrDefault()) : null;

    /// <summary>
    /// An SBE block, with its schema's version and without its last zeros. Fields that the schema has gained since read as
    /// absent.
    /// </summary>
    public static void Block<T>(this Archive archive, ref T block) where T : unmanaged, ISbeBlock
    {
        var bytes = MemoryMarshal.AsBytes(new Span<T>(ref block));
        var version = archive.Value<ushort>(Schema.Version);
        var length = archive.Value((ushort)(bytes.LastIndexOfAnyExcept((byte)0) + 1));
        if (archive.IsLoading)
        {
            if (version > Schema.Version || length > T.LengthAt(version))
                throw new InvalidDataException($"a {typeof(T).Name} of version {version} and {length} bytes is unknown");
            bytes.Clear();
        }

        archive.Bytes(bytes[..length]);
        if (version != Schema.Version)
            block = SbeReader.ReadBlock<T>(bytes, version);
    }

    public static void Blocks<T>(this Archive archive, List<T> blocks) where T : unmanaged, ISbeBlock =>
        archive.Items(blocks, block =>
        {
            var stored = block;
            archive.Block(ref stored);
            return stored;
        });

    public static void Values<T>(this Archive archive, ICollection<T> values) where T : unmanaged =>
        archive.Items(values, archive.Value);

    /// <param name="persist">It is given each item when saving, and the default when loading.</param>
    public static void Items<T>(this Archive archive, ICollection<T> items, Func<T?, T> persist)
    {
        foreach (var item in archive.Each(items))
        {
            var stored = persist(item);
            if (archive.IsLoading)
                items.Add(stored);
        }
    }

    /// <inheritdoc cref="Items"/>
    public static void Table<TKey, T>(this Archive archive, IDictionary<TKey, T> table, Func<T?, T> persist)
        where TKey : unmanaged
    {
        foreach (var (savedKey, saved) in archive.Each(table))
        {
            var (key, value) = (archive.Value(savedKey), persist(saved));
            if (archive.IsLoading && !table.TryAdd(key, value))
                throw new InvalidDataException($"a table has the key {key} twice");
        }
    }

    /// <summary>When saving, the items. When loading, a default for each item that was saved.</summary>
    public static IEnumerable<T?> Each<T>(this Archive archive, IEnumerable<T> items) =>
        archive.IsLoading ? Enumerable.Repeat<T?>(default, archive.Count(0)) : Counted(archive, items);

    private static IEnumerable<T> Counted<T>(Archive archive, IEnumerable<T> items)
    {
        archive.Count(items.Count());
        return items;
    }
}
