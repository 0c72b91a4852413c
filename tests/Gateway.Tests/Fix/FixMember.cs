using System.Text;
using Gavel.Gateway.Fix;
using QuickFix;
using QuickFix.DataDictionary;

namespace Gavel.Gateway.Tests;

/// <summary>A member that writes its own FIX to a rig. All that it receives must pass the shipped dictionary.</summary>
internal sealed class FixMember(Rig rig, string name, string version = "FIX.4.2")
{
    public FakeMember Socket { get; private set; } = rig.Connect(name);

    public int NextNumber { get; set; } = 1;

    public FixMember LogOn()
    {
        Send($"35=A 98=0 108=30 554={Rig.Password}");
        Assert.Equal("A", Take()[0].ValueOf(35));
        return this;
    }

    public FixMember Reconnect()
    {
        Socket = rig.Connect(name);
        return this;
    }

    /// <param name="fields">MsgType, then any header fields of its own, then the body.</param>
    public FixMember Send(string fields)
    {
        var (type, body) = fields.Split(' ', 2) is [var first, var rest] ? (first, $" {rest}") : (fields, "");
        var header = $"{type} 34={NextNumber++} 49={name} 50=0001 52=20270104-14:30:00 56=CBOE 57=TEST";
        return SendText(FixText.Framed(version, header + body));
    }

    public FixMember SendText(string text)
    {
        Socket.Send(Encoding.Latin1.GetBytes(text));
        return this;
    }

    public List<Message> Take()
    {
        rig.Settle();
        List<Message> messages = [];
        var dictionary = Dialect.DictionaryOf(version);
        for (; FixFrame.Next(Socket.Received.Bytes, out var length) is null && length > 0; Socket.Received.Consume(length))
        {
            messages.Add(FixText.Parse(Encoding.Latin1.GetString(Socket.Received.Bytes[..length]), version));
            DataDictionary.Validate(messages[^1], dictionary, dictionary, version, messages[^1].ValueOf(35)!);
        }

        Assert.Equal(0, Socket.Received.Length);
        return messages;
    }

    /// <summary>Checks everything that has come since the last look.</summary>
    public List<Message> Expect(params string[] messages)
    {
        var taken = Take();
        FixText.AssertMatch(messages, taken);
        return taken;
    }
}
