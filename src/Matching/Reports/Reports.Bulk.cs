using System.Runtime.CompilerServices;
using Gavel.Protocol;

namespace Gavel.Matching;

// The events of quotes, mass cancels and risk.
internal sealed partial class Reports
{
    /// <summary>Takes the memory for one command's cancels of so many quotes.</summary>
    public void ReserveCancels(int quotes) =>
        _events.EnsureCapacity(quotes * (sizeof(int) + SbeWriter.LengthOf<QuoteCancelled>()));

    /// <summary>The answer comes before the trades, so its entries are filled in afterwards. Returns where they lie.</summary>
    public int QuotesAnswered(in QuoteUpdate update, int count)
    {
        var answered = new QuotesAnswered { Port = update.Port, Id = update.Id, TimeNs = NowNs, ReceivedNs = ReceivedNs };
        _events.Add<QuotesAnswered, QuotesAnswered.EntriesEntry>(answered, count);
        return _events.Written.Length - (count * Unsafe.SizeOf<QuotesAnswered.EntriesEntry>());
    }

    public void Answer(int answers, int index, QuotesAnswered.EntriesEntry answer) =>
        _events.At<QuotesAnswered.EntriesEntry>(answers + (index * Unsafe.SizeOf<QuotesAnswered.EntriesEntry>())) = answer;

    public void MassCancelled(in MassCancel request, int count) => _events.Add<MassCancelled>() = new()
    {
        Port = request.Port,
        Kind = request.Kind,
        Id = request.Id,
        TimeNs = NowNs,
        ReceivedNs = ReceivedNs,
        Count = count,
    };

    public void PortPurged(in MassCancel request, ushort port, int count) => _events.Add<PortPurged>() = new()
    {
        Port = port,
        Lockout = request.Lockout,
        Id = request.Id,
        Efid = request.Efid,
        ClassSymbol = request.ClassSymbol,
        TimeNs = NowNs,
        Count = count,
    };

    public void RiskWasReset(in ResetRisk request) =>
        _events.Add<RiskWasReset>() = new() { Port = request.Port, Id = request.Id, ReceivedNs = ReceivedNs };

    public void RiskTripped(Efid efid, Symbol classSymbol, RiskScope scope, RiskKind kind) =>
        _events.Add<RiskTripped>() = new() { Efid = efid, ClassSymbol = classSymbol, Scope = scope, Kind = kind };

    private void QuoteCancelled(Order quote, Reason reason, bool quietly)
    {
        ref var e = ref _events.Add<QuoteCancelled>();
        e.Port = quote.Port;
        e.Side = quote.Side;
        e.Reason = reason;
        e.Id = quote.ClOrdId;
        e.Efid = quote.Efid;
        e.Series = quote.Series;
        e.TimeNs = NowNs;
        e.OrderId = quote.Id;
        e.Quantity = quote.Leaves;
        e.Quiet = FlagOf(quietly);
    }

    private void CancelledQuietly(Order order, Reason reason)
    {
        ref var e = ref _events.Add<OrderCancelledQuietly>();
        e.Port = order.Port;
        e.Side = order.Side;
        e.Reason = reason;
        e.ClOrdId = order.ClOrdId;
        e.OrderId = order.Id;
        e.Series = order.Series;
        e.Quantity = order.Leaves;
    }
}
