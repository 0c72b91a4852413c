using System.Text;
using Gavel.Protocol.Fix;
using Gavel.Venue;
using QuickFix;

namespace Gavel.Gateway.Fix;

/// <summary>
/// The judgement of a connection's first message. It comes before QuickFIX/n sees the message, because the library would reset
/// the session's numbers before it asked who wants that.
/// </summary>
/// <param name="Fault">Null if it may log on. It never quotes the member.</param>
/// <param name="MayBeTold">
/// A Logout takes a number at the member's end, so only one that begins its numbers afresh can be sent one outside the session.
/// </param>
internal readonly record struct Logon(string? Fault, bool MayBeTold = false)
{
    public static Logon Judge(string text, PortSettings port, bool isInUse)
    {
        if (Parse(text) is not { Header: var header } logon || header.Find(Tag.MsgType) != FixMessageType.Logon)
            return new("The first message must be a well-formed Logon");
        if (header.Find(Tag.BeginString) != port.Fix.BeginString)
            return new($"BeginString must be {port.Fix.BeginString}");

        if ((header.Find(Tag.SenderCompID), header.Find(Tag.SenderSubID)) != (port.SessionId, port.SessionSubId))
            return new("SenderCompID and SenderSubID are not this port's");
        if ((header.Find(Tag.TargetCompID), header.Find(Tag.TargetSubID)) != (port.Fix.TargetCompId, port.Fix.TargetSubId))
            return new("TargetCompID and TargetSubID are not this port's");

        // Only someone who has the password learns whether the session is in use.
        var password = Encoding.Latin1.GetBytes(logon.Find(Tag.Password) ?? "");
        var fault = port.PasswordHash is { } hash && !Passwords.Verify(password, hash)
            ? "Wrong or missing Password (554)"
            : isInUse ? "The session is already logged on" : null;
        return new(fault, MayBeTold: logon.Find(Tag.ResetSeqNumFlag) == "Y");
    }

    private static Message? Parse(string text)
    {
        try
        {
            return new Message(text, validate: true);
        }
        catch (Exception fault) when (FixSession.IsMalformed(fault))
        {
            return null;
        }
    }
}
