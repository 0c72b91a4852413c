using Gavel.OrderHandler;
using Gavel.Protocol;
using Gavel.Protocol.Fix;
using QuickFix;

namespace Gavel.Gateway.Fix;

/// <summary>The requests that the session has taken in and the order handler does not have yet, in order.</summary>
internal sealed class Inbox(SessionStore store, RequestSteps steps, OrderPort port, Answers answers)
{
    private readonly Queue<(Message Message, Request Request)> _waiting = new();
    private IEnumerator<Step>? _steps;

    public void Add(Message message)
    {
        var request = new Request(store.NextId(), message.Header.Find(Tag.MsgType)!, Tickets.Of(message));
        store.Ledger.Keep(request);
        _waiting.Enqueue((message, request));
    }

    /// <summary>Returns false if one must wait, for a link or for an errand.</summary>
    public bool TryEmpty()
    {
        while (_waiting.TryPeek(out var next))
        {
            if (!TryDeal(next.Message, next.Request))
                return false;

            next.Request.IsSent = true;
            Dequeue();
            port.CountMessage();
        }

        return true;
    }

    /// <summary>
    /// Drops the requests that will never be answered, once every engine has sent what was missed and owes no
    /// answer: mostly those of the gateway's last run. They are rejected if no reply was lost, for then they had no effect.
    /// </summary>
    public void SettleLost()
    {
        if (store.Ledger.Requests.Count == 0 || port.InFlight > 0 || _waiting.Count > 0)
            return;

        foreach (var route in port.Routes)
        {
            if (!route.Link.IsUp)
                return;
        }

        foreach (var request in store.Ledger.Requests.ToArray())
        {
            if (!store.HasMissedReplies)
                answers.Reject(request, new RequestFaultException(Reason.EngineUnavailable));
            else
                store.Ledger.Forget(request);
        }
    }

    /// <summary>The session has ended, and nothing may follow its cancel on disconnect.</summary>
    public void RejectAll()
    {
        while (_waiting.Count > 0)
            answers.Reject(Dequeue(), new RequestFaultException(Reason.Disconnect));
    }

    private Request Dequeue()
    {
        _steps?.Dispose();
        _steps = null;
        return _waiting.Dequeue().Request;
    }

    private bool TryDeal(Message message, Request request)
    {
        answers.Offered = request;
        try
        {
            if (_steps is null && !(_steps = steps.Of(message, request).GetEnumerator()).MoveNext())
                return true;

            do
            {
                // An engine must never have a request that a restarted gateway would ask the member to send again.
                store.Commit();
                if (!_steps.Current())
                    return false;
            }
            while (_steps.MoveNext());
        }
        catch (RequestFaultException fault)
        {
            answers.Reject(request, fault);
        }
        finally
        {
            answers.Offered = null;
        }

        return true;
    }
}
