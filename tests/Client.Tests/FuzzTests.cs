using Gavel.Protocol.Boe;

namespace Gavel.Client.Tests;

public class FuzzTests
{
    [Fact]
    public void A_damaged_reply_is_read_or_ends_the_session() => Fuzz.Run(usualCases: 5_000, random =>
    {
        var types = Enum.GetValues<BoeMessageType>();
        var message = new byte[random.Next(12, 400)];
        for (var round = random.Next(30); round > 0 && message.Length > 12; round--)
            message = random.Damage(message);
        message = [.. new byte[12], .. message];
        BitConverter.GetBytes((ushort)types[random.Next(types.Length)]).CopyTo(message, 4);

        var fault = Record.Exception(() => $"{ReportReader.Read(message)}");

        Assert.True(fault is null or BoeSessionException, $"{fault}");
    });
}
