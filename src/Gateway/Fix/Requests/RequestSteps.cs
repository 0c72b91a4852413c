using Gavel.OrderHandler;
using Gavel.Protocol;
using Gavel.Protocol.Fix;
using Gavel.Transport;
using Gavel.Venue;
using QuickFix;
using static Gavel.Gateway.Fix.RequestFaultException;

namespace Gavel.Gateway.Fix;

/// <summary>What each kind of request asks of the order handler, step by step.</summary>
internal sealed class RequestSteps(
    VenueFolder venue, SymbolLookup symbols, OrderPort port, Errands errands, Ledger ledger, Answers answers, IClock clock)
{
    public static bool Knows(string? type) => type is FixMessageType.NewOrder or FixMessageType.ComplexOrder
        or FixMessageType.Cancel or FixMessageType.Replace or FixMessageType.Cross or FixMessageType.ComplexCross
        or FixMessageType.Define;

    public IEnumerable<Step> Of(Message message, Request request) => request.Key.Kind switch
    {
        _ when port.Rules.Role == PortRole.Drop => throw new RequestFaultException(Reason.WrongPortRole),
        RequestKind.Order => Order(message, request),
        RequestKind.Cross => Cross(message, request),
        RequestKind.Instrument => Define(message, request),
        RequestKind.MassCancel => MassCancel(message, request),
        RequestKind.RiskReset => Reset(message, request),
        _ => request.Type == FixMessageType.Replace ? Replace(message, request) : Cancel(message),
    };

    private IEnumerable<Step> Order(Message message, Request request)
    {
        var (subject, isComplex) = (SubjectOf(message), request.Type == FixMessageType.ComplexOrder);
        foreach (var step in isComplex ? subject.FindInstrument() : subject.FindSeries())
            yield return step;

        NewOrder order;
        ThrowIfAny(isComplex
            ? ComplexOrderTranslation.Translate(
                BoeForms.ComplexOrder(message, subject.Name, subject.HasLegs), [], symbols, out order)
            : OrderTranslation.Translate(BoeForms.Order(message, subject.Name), symbols, out order));
        Adopt(subject, order.Series, request);

        var ticket = request.Ticket;
        (order.Side, order.Price) = (ticket.Convert(order.Side), ticket.Convert(order.Price));
        order.StopPrice = ticket.HasNetStop ? ticket.Convert(order.StopPrice) : order.StopPrice;
        if (message.Has(Tag.RiskReset))
            yield return ResetBeforeOrder(message, subject.Class);

        if (SeriesIds.IsFlex(order.Series) && order.AuctionId == 0)
        {
            var flex = FlexTranslation.Translate(order, message);
            var prices = subject.LegPrices
                .Select(leg => new NewFlexOrder.LegPricesEntry { Series = leg.Series, Price = leg.Price });
            yield return () => port.TryEnter(flex, [.. prices]);
        }
        else
        {
            yield return () => port.TryEnter(order);
        }
    }

    private IEnumerable<Step> Cross(Message message, Request request)
    {
        var (subject, isComplex) = (SubjectOf(message), request.Type == FixMessageType.ComplexCross);
        foreach (var step in isComplex ? subject.FindInstrument() : subject.FindSeries())
            yield return step;

        var (terms, allocations) = (CrossForms.Terms(message, subject.Name), CrossForms.Allocations(message));
        var contras = new NewCross.ContrasEntry[OrderPort.MaxContras];
        NewCross cross;
        ThrowIfAny(isComplex
            ? CrossTranslation.TranslateComplex(terms, allocations, symbols, out cross, contras)
            : CrossTranslation.Translate(terms, allocations, symbols, out cross, contras));
        Adopt(subject, cross.Series, request);

        var ticket = request.Ticket;
        (cross.Side, cross.Price) = (ticket.Convert(cross.Side), ticket.Convert(cross.Price));
        cross.AutoMatchLimit = ticket.Convert(cross.AutoMatchLimit);
        cross.PeriodMs = SeriesIds.IsFlex(cross.Series) ? FlexTranslation.PeriodOf(message) : 0;
        var prices = subject.LegPrices.Select(leg => new NewCross.LegPricesEntry { Series = leg.Series, Price = leg.Price });
        yield return () => port.TryCross(cross, contras.AsSpan(0, allocations.Length - 1), [.. prices]);
    }

    private IEnumerable<Step> Define(Message message, Request request)
    {
        ThrowIfAny(Fields.ClOrdId(message.Text<ClOrdId>(Tag.ClOrdID)));
        var subject = SubjectOf(message);
        var isDefined = false;
        foreach (var step in subject.HasLegs ? subject.FindInstrument() : subject.FindSeries())
        {
            yield return step;
            isDefined = true;
        }

        if (!isDefined)
            throw new RequestFaultException("A definition needs legs, or a FLEX root with its expiry, strike and kind");

        answers.Defined(request, errands.Defined, errands.Legs, subject.LegIds);
    }

    private IEnumerable<Step> Cancel(Message message)
    {
        ThrowIfAny(OrderTranslation.Translate(BoeForms.Cancel(message), out var cancel));
        yield return () => port.TryCancel(cancel);
    }

    private IEnumerable<Step> Replace(Message message, Request request)
    {
        var fault = OrderTranslation.Translate(BoeForms.Replace(message), out var modify);
        if (ledger.FindInverted(request.Key.Name) is { } order)
        {
            (modify.Price, modify.StopPrice) = (-modify.Price, order.HasNetStop ? -modify.StopPrice : modify.StopPrice);
            request.Ticket.IsInverted = true;
            request.Ticket.Tags[Tag.StopPxType] = order.Tags.GetValueOrDefault(Tag.StopPxType, "L");
            ledger.Keep(request);
        }

        yield return () => fault is null ? port.TryModify(modify) : port.TryCancelOnReject(modify);
        ThrowIfAny(fault);
    }

    private IEnumerable<Step> MassCancel(Message message, Request request)
    {
        var kind = port.Rules.Role == PortRole.Purge ? MassCancelKind.Purge : MassCancelKind.MassCancel;
        var form = BoeForms.MassCancel(message, clock.NowNs);
        ushort[] groups = message.Has(Tag.CustomGroupID)
            ? [BoeForms.CustomGroupOf(message)]
            : [.. message.Group(Tag.CustomGroupIDCnt).Select(BoeForms.CustomGroupOf)];
        ThrowIfAny(RiskTranslation.Translate(form, kind, port.Rules.Firm, out var cancel, out var summary)
            ?? RiskTranslation.CustomGroups(groups, form.RiskRoot));
        if (kind != MassCancelKind.Purge && (groups.Length > 0 || message.Has(Tag.MatchingUnit)))
            throw new RequestFaultException("CustomGroupID and MatchingUnit are only for a purge");

        var unit = (int)message.Whole(Tag.MatchingUnit, byte.MaxValue);
        yield return () => port.Risk.TryMassCancel(cancel, groups, unit, summary);
        if (summary == Summary.None)
            ledger.Forget(request); // Its cancels are all the answer that it gets.
    }

    private IEnumerable<Step> Reset(Message message, Request request)
    {
        var reset = ResetOf(message, message.Text<Symbol>(Tag.Symbol));
        var unit = (int)message.Whole(Tag.MatchingUnit, byte.MaxValue);
        yield return errands.Run(id => port.Risk.TryReset(reset with { Id = id }, unit));
        answers.Completed(request, cancelled: 0, clock.NowNs);
    }

    /// <summary>One that repeats the last is not carried out, which does not hold the order back.</summary>
    private Step ResetBeforeOrder(Message order, Symbol riskRoot)
    {
        var reset = ResetOf(order, riskRoot);
        if (riskRoot.IsEmpty && (reset.Levels & (ResetLevels.Class | ResetLevels.ClassLockout)) != 0)
            throw new RequestFaultException(Tag.RiskReset, "S or T needs an order that shows its class: a series, or legs");

        return errands.Run(id => port.Risk.TryReset(reset with { Id = id }, RiskRequests.EveryUnit), Reason.RepeatLimit);
    }

    private static ResetRisk ResetOf(Message message, Symbol riskRoot) =>
        RiskTranslation.Translate(BoeForms.Reset(message, riskRoot), out var reset) is null
            ? reset
            : throw new RequestFaultException(Tag.RiskReset, "must be of S, F, G, C, T and E; C needs a CustomGroupID");

    private Subject SubjectOf(Message message) => new(message, venue, symbols, port, errands);

    /// <summary>Notes in a request's tickets what became of its legs.</summary>
    private void Adopt(Subject subject, int series, Request request)
    {
        subject.RefuseFlexTagsUnlessFlex(series);
        ThrowIfAny(Fields.LegPositionEffects(subject.PositionEffects));
        if (!subject.HasLegs)
            return;

        foreach (var ticket in request.Tickets)
        {
            (ticket.IsInverted, ticket.Tags[Tag.Symbol]) = (subject.IsInverted, FeedSymbol.Of(series));
            ticket.Tags.TryAdd(Tag.Side, Dialect.TextOf(Side.Buy));
            foreach (var (leg, id) in subject.LegIds)
                ticket.LegIds[leg] = id;
        }

        ledger.Keep(request);
    }
}
