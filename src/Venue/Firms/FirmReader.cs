using System.Text.Json;
using Gavel.Protocol;

namespace Gavel.Venue;

/// <summary>Reads a firm's keys, in <c>venue.json</c> or a scenario.</summary>
/// <param name="classes">Those that have been defined.</param>
internal sealed class FirmReader(EfidOwners owners, ICollection<Symbol> classes)
{
    public const string EveryClass = "all";

    private const int MaxListLength = 10_000;
    private const int MinWindowMs = 100;
    private const int MaxWindowMs = 24 * 60 * 60 * 1000;
    private const long MaxLimit = 1_000_000_000_000;
    private const decimal MaxBuffer = 10_000;

    /// <summary>The object may have other keys, so the caller refuses the unknown ones.</summary>
    public FirmSettings Read(JsonFields fields)
    {
        var name = fields.Text("firm");
        var firm = owners.Claim(name, name, fields, "firm");
        foreach (var efid in ListOf(fields, "efids", fields.Texts))
            owners.Claim(efid, name, fields, "efids");

        var everywhere = fields.KindOf("appointed") == JsonValueKind.String;
        if (everywhere)
            fields.Keyword("appointed", [EveryClass], $"a list of classes, or \"{EveryClass}\"");

        var groups = ReadGroups(fields, name);
        return new FirmSettings
        {
            Firm = firm,
            Efids = owners.FurtherEfidsOf(name),
            EfidGroups = groups,
            AppointedEverywhere = everywhere,
            Appointed = everywhere ? [] : ReadClasses(fields, "appointed"),
            Dpm = ReadClasses(fields, "dpm"),
            FatFingerBuffer = fields.Has("fatFingerBuffer") ? ReadBuffer(fields, "fatFingerBuffer") : Price.Zero,
            RiskLimits = [.. ListOf(fields, "riskLimits", fields.Objects).Select(limit => ReadLimit(limit, name, groups))],
            OnForcedOpen = fields.Choice("onForcedOpen", OnForcedOpen.Keep),
            OnHalt = fields.Choice("onHalt", OnHalt.Keep),
        };
    }

    private List<EfidGroup> ReadGroups(JsonFields firm, string name)
    {
        var (ids, members) = (new Claims<int>("the id"), new Claims<string>("an EFID has one group, and"));
        return [.. ListOf(firm, "efidGroups", firm.Objects).Select(fields =>
        {
            var id = (ushort)ids.Claim(fields.Int("id", 1, ushort.MaxValue), fields, "id");
            var efids = fields.Texts("efids").Select(efid => members.Claim(owners.Spelling(efid), fields, "efids"));
            var group = new EfidGroup(id, [.. efids.Select(efid => owners.Find(efid, name, fields, "efids"))]);
            fields.RefuseUnknownKeys();
            return group.Efids.Count > 0 ? group : throw fields.Error("efids", "a group needs at least one");
        })];
    }

    private RiskLimit ReadLimit(JsonFields fields, string firm, List<EfidGroup> groups)
    {
        var (scope, kind) = (fields.Choice<RiskScope>("scope"), fields.Choice<RiskKind>("kind"));
        var ofGroup = scope == RiskScope.EfidGroup;
        var limit = new RiskLimit(scope, kind, fields.Long("limit", 1, MaxLimit))
        {
            WindowMs = fields.Int("windowMs", MinWindowMs, MaxWindowMs, 0),
            Efid = fields.Has("efid") ? owners.Find(fields.Text("efid"), firm, fields, "efid") : default,
            EfidGroup = (ushort)(ofGroup || fields.Has("efidGroup") ? fields.Int("efidGroup", 1, ushort.MaxValue) : 0),
            Class = fields.Has("class") ? fields.ClassOf(fields.Text("class"), "class", classes) : default,
            ExcludeAuctions = fields.Bool("excludeAuctions"),
        };
        fields.RefuseUnknownKeys();

        foreach (var (key, fits) in new[] { ("efid", !ofGroup), ("efidGroup", ofGroup), ("class", scope == RiskScope.Class) })
        {
            if (!fits && fields.Has(key))
                throw fields.Error(key, $"a limit of the scope \"{Wording.NameOf(scope)}\" cannot have this key");
        }

        if (ofGroup && !groups.Exists(group => group.Id == limit.EfidGroup))
            throw fields.Error("efidGroup", $"none of the firm's \"efidGroups\" has the id {limit.EfidGroup}");
        CheckKind(limit, fields);
        return limit;
    }

    private static void CheckKind(RiskLimit limit, JsonFields fields)
    {
        if (limit is { Kind: RiskKind.Trips, Scope: RiskScope.Class })
            throw fields.Error("scope", "\"trips\" counts the trips of classes, so its scope is \"efid\" or \"efid-group\"");
        if (limit is { Kind: RiskKind.Trips, ExcludeAuctions: true })
            throw fields.Error("excludeAuctions", "\"trips\" counts no executions; put this key on the limits of the classes");
        if (limit is { Kind: RiskKind.Percentage or RiskKind.Trips, WindowMs: 0 })
            throw fields.Error("windowMs", "missing; only a limit on volume, notional or count may be absolute");
    }

    private List<Symbol> ReadClasses(JsonFields fields, string key) =>
        [.. ListOf(fields, key, fields.Texts).Select(name => fields.ClassOf(name, key, classes)).Distinct()];

    private static Price ReadBuffer(JsonFields fields, string key) =>
        fields.Number(key) is > 0 and <= MaxBuffer and var dollars && decimal.IsInteger(dollars * 100)
            ? Price.Dollars(dollars)
            : throw fields.Expected(key, $"an amount in whole cents from 0.01 to {MaxBuffer}");

    private static IReadOnlyList<T> ListOf<T>(JsonFields fields, string key, Func<string, IReadOnlyList<T>> read) =>
        (fields.Has(key) ? read(key) : []) is { Count: <= MaxListLength } list
            ? list
            : throw fields.Error(key, $"the list may have {MaxListLength} entries at most");
}
