using System.Text.Unicode;
using Gavel.Protocol;
using Gavel.Venue;

namespace Gavel.OrderHandler;

/// <summary>
/// Cancel on disconnect, for one port on one engine. The cancel is owed until the engine has answered it, whatever becomes of the
/// link. Until then the next session's requests wait, so that it can be sent again without touching their orders.
/// </summary>
internal sealed class DisconnectGuard(Route route, PortRules rules) : IDeferredRequest
{
    // Why a cancel is owed, if one is; and its id, which tells its answer from that of an earlier session's.
    private RequestDetail _cause;
    private ClOrdId _id;
    private uint _cancels;
    private bool _isDeferred;

    // It begins true because the gateway's last run may have left orders behind.
    private bool _mayHaveInterest = true;

    public bool IsOwed => _cause != RequestDetail.None;

    public void OnRequestSent() => _mayHaveInterest = true;

    public void OnSessionEnded()
    {
        Owe(RequestDetail.SessionEnded);
        route.Link.SendDeferred();
    }

    public void OnAnswered(in ClOrdId id)
    {
        if (IsOwed && id == _id)
            (_cause, _mayHaveInterest) = (RequestDetail.None, false);
    }

    /// <summary>The engine may have lost a cancel that it had answered.</summary>
    public void OnWentBack()
    {
        if (_mayHaveInterest)
            return;
        _mayHaveInterest = true;
        Owe(RequestDetail.SessionEnded);
    }

    public void OnWelcome(bool hasHadOrders)
    {
        // During a break a market maker could not move its quotes.
        if (rules.Role == PortRole.Quote)
            Owe(RequestDetail.LinkLost);
        else if (!hasHadOrders)
            _cause = RequestDetail.None;

        if (IsOwed)
            Defer();
    }

    void IDeferredRequest.Send()
    {
        _isDeferred = false;
        if (!IsOwed || !route.IsUp)
            return;

        var writer = new SbeWriter(stackalloc byte[128]);
        writer.Write(new MassCancel
        {
            Port = rules.Id,
            Kind = MassCancelKind.Disconnect,
            Id = _id,
            Firm = rules.Firm,
            KeepGoodTill = rules.KeepsGoodTillOnDisconnect ? Flag.Yes : Flag.No,
        });
        writer.WriteGroup<MassCancel.CustomGroupsEntry>(0);
        route.Send(new PendingRequest { Kind = RequestKind.MassCancel, ClOrdId = _id, Detail = _cause }, writer.Written);
    }

    private void Owe(RequestDetail cause)
    {
        if (!rules.CancelsOnDisconnect || !_mayHaveInterest || IsOwed)
            return;
        (_cause, _id) = (cause, default);
        Utf8.TryWrite(_id, $"~gone-{++_cancels}", out _); // No member's id may begin as it does.
        Defer();
    }

    private void Defer()
    {
        if (!_isDeferred)
            route.Link.Defer(this);
        _isDeferred = true;
    }
}
