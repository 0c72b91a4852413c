// A stock QuickFIX/n initiator, which uses nothing of Gavel's but the data dictionary. It buys one contract, IOC.
using QuickFix;
using QuickFix.Fields;
using QuickFix.Logger;
using QuickFix.Store;
using QuickFix.Transport;

var password = Environment.GetEnvironmentVariable("FIX_PASSWORD");
if (args is not [var settingsFile, var symbol, var price] || password is null)
{
    Console.Error.WriteLine("Usage: FIX_PASSWORD=... dotnet run -- SETTINGS SYMBOL PRICE");
    return 2;
}

var buyer = new Buyer(password, symbol, price);
using var initiator = new SocketInitiator(
    buyer, new MemoryStoreFactory(), new SessionSettings(settingsFile), (ILogFactory?)null, new PlainMessages());
initiator.Start();
var isDone = buyer.Done.Task.Wait(TimeSpan.FromSeconds(20));
initiator.Stop();
if (!isDone)
    Console.Error.WriteLine("No answer. Is the venue up? Its log says why a logon was refused.");
return isDone && buyer.Done.Task.Result ? 0 : 1;

internal sealed class Buyer(string password, string symbol, string price) : IApplication
{
    /// <summary>False if the logon or the order was refused.</summary>
    public TaskCompletionSource<bool> Done { get; } = new();

    public void ToAdmin(Message message, SessionID sessionID)
    {
        if (message.Header.GetString(Tags.MsgType) == MsgType.LOGON)
            message.SetField(new Password(password));
    }

    public void FromAdmin(Message message, SessionID sessionID)
    {
        if (message.Header.GetString(Tags.MsgType) == MsgType.LOGOUT && message.IsSetField(Tags.Text))
        {
            Console.Error.WriteLine(message.GetString(Tags.Text));
            Done.TrySetResult(false);
        }
    }

    public void OnLogon(SessionID sessionID)
    {
        var order = new Message();
        order.Header.SetField(new MsgType(MsgType.NEW_ORDER_D));
        order.SetField(new ClOrdID($"example-{DateTime.UtcNow:HHmmssfff}"));
        order.SetField(new Symbol(symbol));
        order.SetField(new Side(Side.BUY));
        order.SetField(new OrderQty(1));
        order.SetField(new OrdType(OrdType.LIMIT));
        order.SetField(new StringField(Tags.Price, price));
        order.SetField(new TimeInForce(TimeInForce.IMMEDIATE_OR_CANCEL));
        order.SetField(new Rule80A('C')); // The capacity: a customer.
        Session.SendToTarget(order, sessionID);
    }

    public void FromApp(Message message, SessionID sessionID)
    {
        Console.WriteLine(message.ToString().Replace('\u0001', '|'));
        if (message.IsSetField(Tags.LeavesQty) && message.GetDecimal(Tags.LeavesQty) == 0)
            Done.TrySetResult(message.GetChar(Tags.OrdStatus) != OrdStatus.REJECTED);
    }

    public void ToApp(Message message, SessionID sessionId)
    {
    }

    public void OnCreate(SessionID sessionID)
    {
    }

    public void OnLogout(SessionID sessionID)
    {
    }
}

/// <summary>With no package of message classes, the library's own factory fails on the first repeating group.</summary>
internal sealed class PlainMessages : IMessageFactory
{
    public ICollection<string> GetSupportedBeginStrings() => ["FIX.4.2", "FIX.4.4"];

    public Message Create(string beginString, ApplVerID applVerId, string msgType) => Create(beginString, msgType);

    public Message Create(string beginString, string msgType)
    {
        var message = new Message();
        message.Header.SetField(new MsgType(msgType));
        return message;
    }

    public Group? Create(string beginString, string msgType, int groupCounterTag) => null;
}
