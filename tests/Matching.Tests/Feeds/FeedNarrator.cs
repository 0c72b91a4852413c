using Gavel.Engine;
using Gavel.Protocol.Pitch;
using Gavel.Venue;
using Executed = Gavel.Protocol.Pitch.OrderExecuted;

namespace Gavel.Matching.Tests.Feeds;

/// <summary>
/// Puts the sequenced feeds into words, all but their times: the depth feed's messages first, then the complex and the FLEX
/// feed's. <c>#1</c> is the story's first order id, and <c>x1</c> its first execution.
/// </summary>
internal sealed class FeedNarrator
{
    public const long BeforeFirstExecution = 80_000_000_000;
    private const long BeforeFirstOrder = 1_000_000_000_000_000;

    private readonly FeedSet _feeds = new(unit: 1, Enum.GetValues<FeedKind>(), series: []);
    private readonly List<string> _lines = [];
    private readonly Cast _cast;

    public FeedNarrator(Cast cast)
    {
        _cast = cast;
        foreach (var kind in FeedAudit.Sequenced)
            _feeds[kind]!.Feed.Connect(new FeedTap(datagram => Read(datagram, kind)));
    }

    public List<string> Tell(ReadOnlySpan<byte> command, ReadOnlySpan<byte> events, long nowNs)
    {
        _lines.Clear();
        _feeds.Publish(command, events, nowNs);
        _feeds.DoWork();
        return _lines;
    }

    private static string Id(long order) => $"#{order - BeforeFirstOrder}";

    private static string Exec(long id, byte condition) => $"x{id - BeforeFirstExecution} {(char)condition}";

    private static string Text(ReadOnlySpan<byte> field) => PitchText.Read(field);

    private void Read(byte[] datagram, FeedKind kind)
    {
        foreach (var message in new PitchReader(datagram))
        {
            var isSigned = kind != FeedKind.Depth;
            if (message.Type is not (PitchType.Time or PitchType.TimeReference))
                _lines.Add((isSigned ? $"{Wording.NameOf(kind)}: " : "") + (Book(message, isSigned) ?? Other(message)));
        }
    }

    private string Name(ReadOnlySpan<byte> symbol) => FeedSymbol.TryRead(symbol[..6], out var id) ? _cast.NameOf(id) : "?";

    private string? Book(PitchMessage m, bool signed) =>
        m.TryRead(out AddOrderShort a)
            ? $"add {Id(a.OrderId)} {Name(a.Symbol)} {(char)a.Side} {a.Quantity}@{a.Price.ToPrice(signed)}"
        : m.TryRead(out AddOrderLong l) ? $"add-long {Id(l.OrderId)} {Name(l.Symbol)} {(char)l.Side} {l.Quantity}@{l.Price}"
        : m.TryRead(out AddOrderExpanded x)
            ? $"add {Id(x.OrderId)} {Name(x.Symbol)} {(char)x.Side} {x.Quantity}@{x.Price} {(char)x.CustomerIndicator}"
        : m.TryRead(out ModifyOrderShort s) ? $"modify {Id(s.OrderId)} {s.Quantity}@{s.Price.ToPrice(signed)}"
        : m.TryRead(out ModifyOrderLong o) ? $"modify-long {Id(o.OrderId)} {o.Quantity}@{o.Price}"
        : m.TryRead(out ReduceSizeShort r) ? $"reduce {Id(r.OrderId)} by {r.CanceledQuantity}"
        : m.TryRead(out ReduceSizeLong g) ? $"reduce-long {Id(g.OrderId)} by {g.CanceledQuantity}"
        : m.TryRead(out DeleteOrder d) ? $"delete {Id(d.OrderId)}"
        : m.TryRead(out Executed e) ? $"executed {Id(e.OrderId)} {e.ExecutedQuantity} {Exec(e.ExecutionId, e.TradeCondition)}"
        : m.TryRead(out OrderExecutedAtPriceSize p)
            ? $"executed {Id(p.OrderId)} {p.ExecutedQuantity}@{p.Price} {Exec(p.ExecutionId, p.TradeCondition)}, "
                + $"{p.RemainingQuantity} left"
        : m.TryRead(out TradeShort t)
            ? $"trade {Name(t.Symbol)} {t.Quantity}@{t.Price.ToPrice(signed)} {Exec(t.ExecutionId, t.TradeCondition)}"
        : m.TryRead(out TradeLong v)
            ? $"trade-long {Name(v.Symbol)} {v.Quantity}@{v.Price} {Exec(v.ExecutionId, v.TradeCondition)}"
        : null;

    private string Other(PitchMessage m) =>
        m.TryRead(out TradingStatus s) ? $"status {Name(s.Symbol)} {(char)s.Status}{(char)s.GthStatus}"
        : m.TryRead(out TradeBreak b) ? $"break x{b.ExecutionId - BeforeFirstExecution}"
        : m.TryRead(out AuctionNotification n)
            ? $"auction {Name(n.Symbol)} type={(char)n.AuctionType} {(char)n.Side} {n.Contracts}@{n.Price} "
                + $"ends={n.AuctionEndOffset}"
        : m.TryRead(out AuctionTrade t) ? $"auction-trade {t.Contracts}@{t.Price}"
        : m.TryRead(out AuctionSummary o) ? $"opened {Name(o.Symbol)} {(char)o.AuctionType} {o.Contracts}@{o.Price}"
        : m.TryRead(out var c, out var legs) ? $"define {Name(c.ComplexId)} {Legs(legs)}"
        : m.TryReadFlex(out var x, out legs) ? $"define {Name(x.ComplexId)} {Text(x.ComplexInstrumentType)} {Legs(legs)}"
        : m.TryRead(out FlexInstrumentDefinition f)
            ? $"define {Name(f.FeedSymbol)} {Text(f.Year)}{Text(f.Month)}{Text(f.Day)} {(char)f.CallPutIndicator} "
                + $"{Text(f.DollarStrike)}.{Text(f.DecimalStrike)} {(char)f.ExerciseStyle}{(char)f.SettlementType}"
        : Wording.NameOf(m.Type);

    private string Legs(ReadOnlySpan<ComplexLeg> legs) =>
        string.Join(' ', legs.ToArray().Select(leg => $"{leg.Ratio}{Name(leg.Symbol)}"));
}
