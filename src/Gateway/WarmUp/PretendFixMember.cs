using System.Net.Sockets;
using System.Text;
using Gavel.Gateway.Fix;
using Gavel.Protocol;
using Gavel.Protocol.Fix;
using Gavel.Venue;

namespace Gavel.Gateway;

/// <summary>A FIX member of the <see cref="Rehearsal"/>: it sends the common kinds of request, over and over.</summary>
internal sealed class PretendFixMember(Socket socket, PortSettings port)
{
    private const string Terms = "38=10|40=2|44=1.00";

    private static readonly string ByFeedSymbol = $"55={FeedSymbol.Of(RehearsalStage.Series.Id)}";
    private static readonly string ByOsiSymbol = $"55={RehearsalStage.Series.Osi}";
    private static readonly string AsFirm = $"{(int)Tag.Capacity}=F";

    public ulong Sent { get; private set; }

    public void LogOn(string password) => Send(Message(FixMessageType.Logon, $"98=0|108=30|554={password}"));

    public void SendOrders() => Send(
        Message(FixMessageType.NewOrder, $"11=a|54=1|{ByFeedSymbol}|{Terms}|{AsFirm}")
        + Message(FixMessageType.Replace, $"41=a|11=b|{Terms}")
        + Message(FixMessageType.Cancel, "41=b|11=x")
        + Message(FixMessageType.NewOrder, $"11=c|54=2|59=3|{ByOsiSymbol}|{Terms}|{AsFirm}")
        + Message(
            FixMessageType.Cross,
            $"548=y|549=1|550=1|{ByFeedSymbol}|{Terms}|552=2|54=1|78=1|80=10|11=d|{AsFirm}|54=2|78=1|80=10|11=e|{AsFirm}"));

    private string Message(string type, string fields)
    {
        var body = $"35={type}|34={++Sent}|49={port.SessionId}|50={port.SessionSubId}|56={port.Fix.TargetCompId}|"
            + $"57={port.Fix.TargetSubId}|52={DateTime.UtcNow:yyyyMMdd-HH:mm:ss.fff}|{fields}|";
        return FixFrame.Framed(port.Fix.BeginString, body.Replace('|', '\u0001'));
    }

    private void Send(string messages) => socket.Send(Encoding.Latin1.GetBytes(messages));
}
