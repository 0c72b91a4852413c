using Gavel.Protocol;

namespace Gavel.Venue;

/// <summary>The EFID for a name that was given under a key. It throws if the name will not do.</summary>
internal delegate Efid EfidNaming(string name, JsonFields fields, string key);

/// <summary>Which firm each EFID belongs to. A firm's own name is one of its EFIDs, and a second owner is refused.</summary>
/// <param name="ignoresCase">Whether the names are EFIDs, and not a scenario's free text.</param>
internal sealed class EfidOwners(EfidNaming naming, bool ignoresCase = false)
{
    public const string Form = "an EFID of 1 to 4 capital letters or digits";
    private const int MaxEfidsOfFirm = 1000;

    private readonly Dictionary<string, (Efid Efid, string Firm, string Place)> _owners = [];
    private readonly Dictionary<string, List<Efid>> _efidsOfFirm = [];

    /// <summary>For <c>venue.json</c>, where an EFID is written as it is sent.</summary>
    public static Efid AsWritten(string name, JsonFields fields, string key) =>
        Parse(name) ?? throw fields.Error(key, $"expected {Form}, found {Wording.Quote(name)}");

    public static Efid? Parse(string name) =>
        name.Length is > 0 and <= 4 && name.All(c => char.IsAsciiLetterUpper(c) || char.IsAsciiDigit(c)) ? Efid.From(name) : null;

    public Efid Claim(string name, string firm, JsonFields fields, string key)
    {
        (name, firm) = (Spelling(name), Spelling(firm));
        if (_owners.TryGetValue(name, out var owner))
        {
            var taken = $"the EFID {Wording.Printable(name)} already belongs to the firm {Wording.Printable(owner.Firm)}";
            return owner.Firm == firm ? owner.Efid : throw fields.Error(key, $"{taken}, by {owner.Place}");
        }

        var efid = naming(name, fields, key);
        var efids = _efidsOfFirm.GetValueOrDefault(firm) ?? (_efidsOfFirm[firm] = []);
        if (efids.Count == MaxEfidsOfFirm)
            throw fields.Error(key, $"a firm may have {MaxEfidsOfFirm} EFIDs at most");
        efids.Add(efid);
        _owners[name] = (efid, firm, fields.PlaceOf(key));
        return efid;
    }

    /// <summary>An EFID that the firm has already claimed.</summary>
    public Efid Find(string name, string firm, JsonFields fields, string key) =>
        _owners.TryGetValue(Spelling(name), out var owner) && owner.Firm == Spelling(firm)
            ? owner.Efid
            : throw fields.Error(key, $"{Wording.Quote(name)} is not one of the \"efids\" of {Wording.Printable(firm)}");

    /// <summary>The firm's EFIDs so far, but for the first that it claimed, which is its own name.</summary>
    public IReadOnlyList<Efid> FurtherEfidsOf(string firm) => _efidsOfFirm[Spelling(firm)][1..];

    /// <summary>The one spelling by which a name is known.</summary>
    public string Spelling(string name) => ignoresCase ? name.Trim().ToUpperInvariant() : name;
}
