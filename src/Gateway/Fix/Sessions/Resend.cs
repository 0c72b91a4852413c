using Gavel.Protocol.Fix;
using QuickFix;

namespace Gavel.Gateway.Fix;

/// <summary>
/// Serves a member's ResendRequests a few messages at a time, as fast as it reads. QuickFIX/n would send a whole range at once,
/// which would hold up the other members and could overrun this one's output.
/// </summary>
internal sealed class Resend(SessionStore store, SessionID session)
{
    private const int MessagesAtATime = 64;

    private ulong _next = 1;
    private ulong _last;

    public bool IsDue => _next <= _last;

    /// <param name="last">Zero is the latest.</param>
    public void Ask(ulong first, ulong last)
    {
        var latest = store.NextSenderMsgSeqNum - 1;
        (first, last) = (Math.Max(first, 1), last == 0 ? latest : Math.Min(last, latest));
        (_next, _last) = IsDue ? (Math.Min(_next, first), Math.Max(_last, last)) : (first, last);
    }

    public void Stop() => (_next, _last) = (1, 0);

    /// <summary>The next few. A gap fill stands for each run of session messages, and of those no longer kept.</summary>
    public List<string> Take(string now)
    {
        List<string> messages = [];
        foreach (var (number, text) in store.SentFrom(_next).TakeWhile(sent => sent.Number <= _last))
        {
            if (messages.Count >= MessagesAtATime)
                return messages;
            if (number > _next)
                messages.Add(GapFill(until: number, now));

            messages.Add(FixFrame.AsResent(text, now));
            _next = number + 1;
        }

        if (IsDue)
            messages.Add(GapFill(until: _last + 1, now));
        Stop();
        return messages;
    }

    private string GapFill(ulong until, string now)
    {
        var fill = Dialect.NewMessage(FixMessageType.SequenceReset, session, _next, now);
        fill.Set(Tag.GapFillFlag, "Y");
        fill.Set(Tag.NewSeqNo, until);
        return FixFrame.AsResent(fill.ConstructString(), now);
    }
}
