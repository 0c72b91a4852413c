namespace Gavel.Matching.Tests;

// Firms, their quotes, and their mass cancels.
internal sealed partial class Cast
{
    /// <summary>What the entries of the last quote update are called.</summary>
    public List<string> QuoteNames { get; } = [];

    /// <summary>
    /// An EFID is <c>NAME[:group]</c>; a limit is <c>scope:kind:limit[:windowMs[:no-auctions]]</c>, and a group's is group 1's.
    /// </summary>
    private static byte[] Firm(Words words)
    {
        var writer = new SbeWriter(new byte[1024]);
        writer.Write(new DefineFirm
        {
            Firm = Efid.From(words.Next()),
            FatFingerBuffer = words.Price("buffer"),
            OnForcedOpen = words.Choice<OnForcedOpen>("on-forced-open"),
            OnHalt = words.Choice<OnHalt>("on-halt"),
        });
        var efids = Items(words, "efids");
        writer.WriteGroup<DefineFirm.EfidsEntry>(efids.Length);
        foreach (var efid in efids)
        {
            writer.WriteEntry<DefineFirm.EfidsEntry>() =
                new() { Efid = Efid.From(efid[0]), EfidGroup = (ushort)NumberAt(efid, 1) };
        }

        var appointment = words.Has("dpm") ? Appointment.Dpm
            : words.Has("appointed") ? Appointment.MarketMaker
            : Appointment.None;
        writer.WriteEntries<DefineFirm.AppointmentsEntry>(1)[0] = new() { ClassSymbol = Xyz, Appointment = appointment };

        var limits = Items(words, "limit");
        writer.WriteGroup<DefineFirm.LimitsEntry>(limits.Length);
        foreach (var limit in limits)
        {
            writer.WriteEntry<DefineFirm.LimitsEntry>() = new()
            {
                Scope = Words.ToEnum<RiskScope>(limit[0]),
                Kind = Words.ToEnum<RiskKind>(limit[1]),
                Limit = NumberAt(limit, 2),
                WindowMs = NumberAt(limit, 3),
                EfidGroup = 1,
                ExcludeAuctions = limit.Contains("no-auctions") ? Flag.Yes : Flag.No,
            };
        }

        return writer.Written.ToArray();
    }

    private static string[][] Items(Words words, string key) =>
        [.. words.Option(key)?.Split(',').Select(item => item.Split(':')) ?? []];

    private static int NumberAt(string[] parts, int index) => index < parts.Length ? Words.ToNumber(parts[index]) : 0;

    private byte[] Quote(Words words)
    {
        var firm = Efid.From(words.Next());
        Assert.True(words.Has("x"));
        var sides = new[] { (Side: Side.Buy, Text: words.Next()), (Side: Side.Sell, Text: words.Next()) }.Where(side =>
            side.Text != "-").ToList();
        var series = SeriesOf(words);
        QuoteNames.Clear();
        QuoteNames.AddRange(sides.Select(side => $"{firm}.{(side.Side == Side.Buy ? "bid" : "ask")}"));
        var update = new QuoteUpdate
        {
            Port = PortOf(firm),
            Efid = firm,
            PostOnly = words.Flag("post-only"),
            Reduce = words.Flag("reduce"),
            LockHandling = LockHandlingOf(words),
            TimeInForce = TimeInForceOf(words),
            Mtp = MtpOf(words),
            Sessions = SessionsOf(words),
        };
        return Encode.Message(update, sides.Select(side => new QuoteUpdate.EntriesEntry
        {
            Series = series,
            Side = side.Side,
            Quantity = Words.ToNumber(side.Text.Split('@')[0]),
            Price = Words.ToPrice(side.Text.Split('@')[1]),
        }).ToArray());
    }

    private byte[] MassCancel(Words words)
    {
        var firm = Efid.From(words.Next());
        var request = new MassCancel
        {
            Port = PortOf(firm),
            Firm = firm,
            Kind = Words.ToEnum<MassCancelKind>(words.Verb),
            Efid = Efid.From(words.Option("efid") ?? ""),
            ClassSymbol = Symbol.From(words.Option("class") ?? ""),
            Lockout = words.Flag("lockout"),
            KeepGoodTill = words.Flag("keep-gtc"),
            Books = words.Choice<Books>("books"),
            Quiet = words.Flag("quiet"),
        };
        var groups = Items(words,
            "groups").Select(group => new MassCancel.CustomGroupsEntry { CustomGroup = (ushort)NumberAt(group, 0) });
        return Encode.Message(request, groups.ToArray());
    }

    private byte[] Reset(Words words)
    {
        var efid = Efid.From(words.Next());
        var levels = Words.ToEnum<ResetLevels>(words.Next());
        return Encode.Message(
            new ResetRisk { Port = PortOf(efid), Efid = efid, Levels = levels, CustomGroup = (ushort)words.Number("group") });
    }
}
