using Gavel.Protocol;
using Gavel.Transport;

namespace Gavel.Engine;

/// <summary>
/// Lets through from one gateway only what follows its latest hello to this run, without a gap or a repeat. So the answer to a
/// hello is final: what was sent before it and is not applied by then never will be. The receiver's thread owns it.
/// </summary>
internal sealed class RequestGate(LinkState state)
{
    private int? _sessionId;
    private long _lastNumber;

    /// <param name="message">A request or a link message, well formed.</param>
    public bool Admits(in InboundMessage message) => Schema.TemplateOf(message.Bytes) switch
    {
        Template.LinkPosition => true,
        Template.LinkHello => message.SessionId != _sessionId || SbeReader.View<LinkHello>(message.Bytes).Nonce > _lastNumber,
        Template.LinkAck => message.SessionId == _sessionId,
        _ => IsNext(message),
    };

    /// <summary>Notes a message that was refused for what it is, so that it does not hold up the requests behind it.</summary>
    public void PassOver(in InboundMessage message)
    {
        if (IsNext(message))
            _lastNumber++;
    }

    /// <summary>Notes an admitted message, once it is in the queue.</summary>
    public void Pass(in InboundMessage message)
    {
        var template = Schema.TemplateOf(message.Bytes);
        if (template.IsRequest())
            _lastNumber++;
        else if (template == Template.LinkHello && SbeReader.View<LinkHello>(message.Bytes).Run == state.Run)
            (_sessionId, _lastNumber) = (message.SessionId, SbeReader.View<LinkHello>(message.Bytes).Nonce);
    }

    private bool IsNext(in InboundMessage message) => message.SessionId == _sessionId && message.ReservedValue == _lastNumber + 1;
}
