using System.Runtime.InteropServices;
using Gavel.Protocol;

namespace Gavel.Matching;

/// <summary>
/// The trading rules of one engine: commands in, events out. It has no clock, thread or file. Time is an argument and each timer
/// decision is a command, so the same commands always give the same events. One thread owns it.
/// </summary>
internal sealed partial class Matcher
{
    /// <summary>Takes the memory for so many resting quotes ahead of their need. It changes no result.</summary>
    public void Reserve(int quotes)
    {
        _ledger.Reserve(quotes);
        _listings.ReserveLevels(quotes);
        _reports.ReserveCancels(quotes);
    }

    /// <summary>Handles a well-formed command, whatever values it holds.</summary>
    /// <returns>Its events, as a <see cref="MessageList"/>. They are valid until the next call.</returns>
    public ReadOnlySpan<byte> Handle(ReadOnlySpan<byte> command, long receivedNs, long nowNs)
    {
        _reports.Begin(receivedNs, nowNs);
        var template = Schema.TemplateOf(command);
        if (template <= Template.ModifyOrder)
            HandleOrder(template, command);
        else
            HandleOther(template, command);
        if (_watch.HasChanges)
            _aftermath.Settle();
        return _reports.Events;
    }

    /// <summary>
    /// Whether a new order, a cancel or a modify comes next cannot be predicted. All name their order in the same place, so the
    /// key is worked out and its bucket fetched while the processor recovers from its wrong guess.
    /// </summary>
    private void HandleOrder(Template template, ReadOnlySpan<byte> command)
    {
        ref readonly var named = ref MemoryMarshal.AsRef<CancelOrder>(command[SbeWriter.HeaderLength..]);
        var key = _ledger.Index.KeyOf(named.Port, named.ClOrdId);
        if (template == Template.NewOrder)
            _orders.Enter(key, SbeReader.View<NewOrder>(command));
        else if (template == Template.CancelOrder)
            _orders.Cancel(key, SbeReader.View<CancelOrder>(command));
        else
            _modification.Modify(key, SbeReader.View<ModifyOrder>(command));
    }

    private void HandleOther(Template template, ReadOnlySpan<byte> command)
    {
        switch (template)
        {
            case Template.QuoteUpdate:
                _quotes.Enter(command);
                break;
            case Template.NewCross:
                _crosses.Enter(command);
                break;
            case Template.DefineInstrument:
                _instrumentEntry.DefineComplex(command);
                break;
            case Template.DefineFlexSeries:
                _instrumentEntry.DefineFlex(SbeReader.View<DefineFlexSeries>(command));
                break;
            case Template.NewFlexOrder:
                _flex.Enter(command);
                break;
            case Template.MassCancel:
                _killSwitch.Cancel(command);
                break;
            case Template.ResetRisk:
                _killSwitch.Reset(SbeReader.View<ResetRisk>(command));
                break;
            case Template.EndAuction:
                _auctioneer.End(SbeReader.View<EndAuction>(command));
                break;
            case Template.StepDrillThrough:
                _repricing.Step(SbeReader.View<StepDrillThrough>(command));
                break;
            case Template.FireTimer:
                _dayEvents.Fire(SbeReader.View<FireTimer>(command));
                break;
            case Template.UnderlyingPrice:
                _dayEvents.Take(SbeReader.View<UnderlyingPrice>(command));
                break;
            case Template.UnderlyingState:
                _dayEvents.Take(SbeReader.View<UnderlyingState>(command));
                break;
            case Template.StepDay:
                _operator.Step(SbeReader.View<StepDay>(command));
                break;
            case Template.Operate:
                _operator.Operate(SbeReader.View<Operate>(command));
                break;
            case Template.AddSeries:
                _operator.Add(SbeReader.View<AddSeries>(command));
                break;
            case Template.BustTrade:
                _operator.Bust(command);
                break;
            case Template.StartEngine:
                StartRun(SbeReader.View<StartEngine>(command));
                break;
            case Template.DefineClass:
                _listings.Define(command);
                break;
            case Template.ListSeries:
                _operator.List(SbeReader.View<ListSeries>(command));
                break;
            case Template.DefineFirm:
                _members.Define(command);
                break;
            default:
                _marketData.Take(template, command);
                break;
        }
    }

    private void StartRun(in StartEngine start)
    {
        _halts.Restart();
        _ids.StartRun(start.Unit);
        _listings.FirstTradingDate = start.TradingDate;
    }
}
