namespace Gavel.Matching.Tests;

internal static class Encode
{
    public static byte[] Message<T>(T message) where T : unmanaged, ISbeMessage
    {
        var writer = new SbeWriter(new byte[256]);
        writer.Write(message);
        return writer.Written.ToArray();
    }

    public static byte[] Message<T, TEntry>(T message, TEntry[] entries)
        where T : unmanaged, ISbeMessage
        where TEntry : unmanaged, ISbeEntry
    {
        var writer = new SbeWriter(new byte[2048]);
        writer.Write(message);
        entries.CopyTo(writer.WriteEntries<TEntry>(entries.Length));
        if (message is NewCross)
            writer.WriteGroup<NewCross.LegPricesEntry>(0);
        return writer.Written.ToArray();
    }
}
