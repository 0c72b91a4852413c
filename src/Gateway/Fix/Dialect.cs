using System.Globalization;
using System.Text;
using Gavel.Protocol;
using Gavel.Protocol.Fix;
using QuickFix;
using QuickFix.DataDictionary;
using ApplVerID = QuickFix.Fields.ApplVerID;
using StringField = QuickFix.Fields.StringField;

namespace Gavel.Gateway.Fix;

/// <summary>Gavel's FIX for QuickFIX/n: the dictionaries, and messages and groups without a class for each.</summary>
internal sealed class Dialect : IMessageFactory
{
    private static readonly Dictionary<string, DataDictionary> Dictionaries = FixDictionary.BeginStrings.ToDictionary(
        version => version,
        version => new DataDictionary(new MemoryStream(Encoding.UTF8.GetBytes(FixDictionary.XmlOf(version)))));

    public static DataDictionary DictionaryOf(string beginString) => Dictionaries[beginString];

    /// <summary>Whether a member that validates would take the value in this tag.</summary>
    public static bool Allows(Tag tag, string value)
    {
        try
        {
            Dictionaries[FixDictionary.Fix42].CheckValidFormat(new StringField((int)tag, value));
            return true;
        }
        catch (Exception fault) when (fault is TagException or FormatException or OverflowException or ArgumentException)
        {
            return false;
        }
    }

    public static Message NewMessage(string type)
    {
        var message = new Message();
        message.Header.Set(Tag.MsgType, type);
        return message;
    }

    /// <summary>For the few that do not take the session's next number.</summary>
    public static Message NewMessage(string type, SessionID session, ulong number, string now)
    {
        var message = NewMessage(type);
        message.SetSessionID(session);
        message.Header.Set(Tag.MsgSeqNum, number);
        message.Header.Set(Tag.SendingTime, now);
        return message;
    }

    public static string TextOf(Side side) => side == Side.Buy ? "1" : "2";

    public static string TextOf<T>(T number) where T : IFormattable => number.ToString(null, CultureInfo.InvariantCulture);

    public static string TimeOf(long timeNs) =>
        DateTime.UnixEpoch.AddTicks(timeNs / 100).ToString("yyyyMMdd-HH:mm:ss.fff", CultureInfo.InvariantCulture);

    public ICollection<string> GetSupportedBeginStrings() => [.. FixDictionary.BeginStrings];

    public Message Create(string beginString, string msgType) => NewMessage(msgType);

    public Message Create(string beginString, ApplVerID applVerId, string msgType) => NewMessage(msgType);

    /// <summary>Null has QuickFIX/n make a plain group from the dictionary.</summary>
    public Group? Create(string beginString, string msgType, int groupCounterTag) => null;
}
