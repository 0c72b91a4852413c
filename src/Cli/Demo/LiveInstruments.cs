using Gavel.Engine;
using Gavel.Protocol;

namespace Gavel.Cli;

/// <summary>The complex instruments and FLEX series that a journal has listed, and not yet delisted.</summary>
internal sealed class LiveInstruments
{
    private readonly Dictionary<int, Instrument> _byId = [];

    public IEnumerable<Instrument> All => _byId.Values;

    public Instrument? Find(int id) => _byId.GetValueOrDefault(id);

    public void Note(ReadOnlySpan<byte> message)
    {
        switch (Schema.TemplateOf(message))
        {
            case Template.InstrumentListed:
                var instrument = Instrument.Read(message);
                _byId[instrument.Id] = instrument;
                break;
            case Template.FlexSeriesListed:
                var flex = SbeReader.Read<FlexSeriesListed>(message);
                _byId[flex.Series] = new Instrument(flex.Series, flex.ClassSymbol, Legs: []);
                break;
            case Template.InstrumentDelisted:
                _byId.Remove(SbeReader.Read<InstrumentDelisted>(message).Series);
                break;
        }
    }
}
