namespace Gavel.Protocol.Tests.Sbe;

internal delegate void WriteAction(ref SbeWriter writer);

internal static class Encode
{
    /// <summary>Writes over dirty bytes, so that a gap or a field that the writer leaves alone shows.</summary>
    public static byte[] With(WriteAction write)
    {
        var bytes = new byte[512];
        Array.Fill(bytes, (byte)0xCD);
        var writer = new SbeWriter(bytes);
        write(ref writer);
        Assert.All(bytes[writer.Length..], untouched => Assert.Equal(0xCD, untouched));
        return writer.Written.ToArray();
    }

    public static byte[] Message<T>(T message) where T : unmanaged, ISbeMessage =>
        With((ref writer) => writer.Write(message));
}
