using System.Text;

namespace Gavel.Transport.Tests;

/// <param name="Text">The message, one character a byte.</param>
internal sealed record Delivery(string Text, int StreamId, int SessionId, long ReservedValue, long ReceivedNs, long RawStampNs);

/// <summary>Keeps the messages that it is given, while it has room.</summary>
internal sealed class Inbox : IMessageHandler
{
    public List<Delivery> All { get; } = [];
    public int Capacity { get; set; } = int.MaxValue;
    public string[] Texts => [.. All.Select(delivery => delivery.Text)];

    public bool OnMessage(in InboundMessage message)
    {
        if (All.Count >= Capacity)
            return false;
        var text = Encoding.Latin1.GetString(message.Bytes);
        All.Add(new Delivery(
            text, message.StreamId, message.SessionId, message.ReservedValue, message.ReceivedNs, message.RawStampNs));
        return true;
    }
}
