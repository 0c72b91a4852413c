using System.Globalization;
using Gavel.Protocol;
using Gavel.Venue;

namespace Gavel.Simulation;

/// <summary>Who sends a line: a firm, through one of its ports, as one of its EFIDs.</summary>
internal sealed record Sender(string Name, Efid Firm, ushort Port, Efid Efid);

/// <summary>Gives a scenario's firms, EFIDs and ports, whose names may be any text, the short ids that messages carry.</summary>
internal sealed class ScenarioFirms
{
    private const int MaxNames = 65_534;

    private readonly Dictionary<string, Efid> _efids = [];
    private readonly OrderedDictionary<(string Firm, string Name), ushort> _ports = [];
    private readonly Dictionary<Efid, string> _namesOfEfids = [];
    private readonly HashSet<Efid> _defined = [];
    private readonly EfidOwners _owners;
    private readonly FirmReader _reader;

    public ScenarioFirms(ICollection<Symbol> classes)
    {
        _owners = new EfidOwners(EfidOf);
        _reader = new FirmReader(_owners, classes);
    }

    /// <summary>Firms that lines have named without a <c>firm</c> line, and of which the matcher is yet to be told.</summary>
    public Queue<FirmSettings> Undefined { get; } = [];

    public FirmSettings Define(JsonFields line)
    {
        var firm = _reader.Read(line);
        _defined.Add(firm.Firm);
        return line.Has("appointed") ? firm : firm with { AppointedEverywhere = true };
    }

    public Efid Firm(JsonFields line)
    {
        var name = line.Name("firm");
        var firm = _owners.Claim(name, name, line, "firm");
        if (_defined.Add(firm))
            Undefined.Enqueue(new FirmSettings { Firm = firm, AppointedEverywhere = true });
        return firm;
    }

    public Sender Sender(JsonFields line)
    {
        var (firm, name) = (Firm(line), line.Name("firm"));
        var port = (name, line.Has("port") ? line.Name("port") : "");
        if (_ports.TryAdd(port, (ushort)(_ports.Count + 1)) && _ports.Count > MaxNames)
            throw line.Error("port", $"a scenario may have {MaxNames} ports at most");
        var efid = line.Has("efid") ? _owners.Find(line.Text("efid"), name, line, "efid") : firm;
        return new Sender(name, firm, _ports[port], efid);
    }

    /// <summary>The EFID of this name, whichever firm has it or comes to have it.</summary>
    public Efid EfidOf(string name, JsonFields line, string key)
    {
        if (_efids.TryGetValue(name, out var efid))
            return efid;
        if (name.Length == 0)
            throw line.Error(key, "expected a name, found \"\"");
        if (_efids.Count == MaxNames)
            throw line.Error(key, $"a scenario may have {MaxNames} firms and EFIDs at most");

        efid = _efids[name] = Efid.From((_efids.Count + 1).ToString("X4", CultureInfo.InvariantCulture));
        _namesOfEfids[efid] = name;
        return efid;
    }

    public string NameOf(Efid efid) => _namesOfEfids[efid];

    public string? FindName(Efid efid) => _namesOfEfids.GetValueOrDefault(efid);

    public string FirmOf(ushort port) => _ports.GetAt(port - 1).Key.Firm;
}
