using Gavel.Matching;
using Gavel.Protocol;

namespace Gavel.Simulation;

/// <summary>Prints the matcher's events under the scenario's names, and notes from them what later lines depend on.</summary>
internal sealed class ScenarioRecorder(ScenarioNames names, EventLines lines, long midnightNs, IRecorder? observer) : IRecorder
{
    private readonly OrderRecorder _orders = new(names, lines);
    private readonly TradeRecorder _trades = new(names, lines);
    private readonly NoticeRecorder _notices = new(names, lines);

    public void Record(in Arrival arrival, long handledNs, ReadOnlySpan<byte> events)
    {
        lines.TimeNs = handledNs - midnightNs;
        foreach (var message in new MessageList(events))
            Take(message, arrival.Command);
        observer?.Record(arrival, handledNs, events);
    }

    private void Take(ReadOnlySpan<byte> message, ReadOnlySpan<byte> command)
    {
        switch (Schema.TemplateOf(message))
        {
            case Template.InstrumentDefined:
                names.Series.Take(new SbeReader(message).Read<InstrumentDefined>());
                break;
            case Template.InstrumentDelisted:
                names.Series.Take(SbeReader.Read<InstrumentDelisted>(message));
                break;
            case Template.Rejected when SbeReader.Read<Rejected>(message) is { Request: RequestKind.Instrument } refusal:
                names.Series.Take(refusal);
                break;
            case Template.Trade:
                _trades.Take(SbeReader.Read<Trade>(message));
                break;
            case Template.ComplexTrade:
                _trades.TakeComplex(new SbeReader(message));
                break;
            case Template.ExecutionPriced:
                _trades.Take(SbeReader.Read<ExecutionPriced>(message));
                break;
            default:
                _orders.Take(message, command);
                _notices.Take(message);
                break;
        }
    }
}
