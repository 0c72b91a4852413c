using System.CommandLine;
using System.Globalization;
using System.Text.Json;
using Gavel.Audit;
using Gavel.Protocol;
using Gavel.Venue;
using Symbol = Gavel.Protocol.Symbol;

namespace Gavel.Cli;

internal static class WhatIfCommand
{
    private const int MostMs = AuctionLimits.PeriodPlusGraceMs;

    public static Command Create()
    {
        var (path, json) = (AuditInput.Argument(), CommonOptions.Json());
        var graces = CommonOptions.Text("--grace", "MS,MS,...", "The graces to try.");
        var periods = CommonOptions.Text(
            "--period", "MS,TYPE=MS,...",
            "The periods to try with each grace: for every type of auction, or for one, as in SUM=20.");
        var only = CommonOptions.Text("--class", "CLASS", "Change and show this class alone.");
        var command = new Command("whatif", "Run the recorded messages again under other graces or periods.")
        {
            path, graces, periods, only, json,
        };
        command.SetAction(parsed => Run(
            parsed.GetRequiredValue(path), VariantsOf(parsed.GetValue(graces), parsed.GetValue(periods)),
            ClassOf(parsed.GetValue(only)), parsed.GetValue(json)));
        return command;
    }

    private static int Run(string path, List<Variant> variants, Symbol? only, bool json)
    {
        List<WhatIf> engines = [];
        AuditInput.ForEach(AuditInput.Open(path), (recording, bar) => engines.Add(WhatIf.Run(recording, variants, only, bar)));

        var tried = engines.SelectMany(engine => engine.Classes).SelectMany(one => one.Variants, (one, row) => (one.Class, row))
            .ToList();
        if (only is not null && tried.Count == 0)
            throw new BadInputException($"{path}: there is no class {only}");
        if (tried is [var first, ..] && tried.TrueForAll(one => one.row.Refused is not null))
            throw new BadInputException($"In {first.Class}, {first.row.Refused}. Give both --grace and --period");

        var differing = engines.Find(engine => !engine.Reproduced);
        if (json)
        {
            var result = new { reproduced = differing is null, assumption = WhatIf.Assumption, engines };
            Console.WriteLine(JsonSerializer.Serialize(result, JsonSerializerOptions.Web));
        }
        else
        {
            WhatIfText.Print(engines);
        }

        if (differing is null)
            return ExitCode.Done;
        StandardError.Fail($"{differing.Name} was not reproduced: {differing.Difference}");
        return ExitCode.Failed;
    }

    private static List<Variant> VariantsOf(string? graces, string? periods)
    {
        if (graces is null && periods is null)
            throw new BadInputException("Say what to try, as in --grace 0,100,900. See \"gavel whatif --help\".");

        var gracesMs = graces?.Split(',').Select(text => (int?)Milliseconds("--grace", text, least: 0)).Distinct().ToList();
        List<Period?> tried = periods is null ? [null] : [.. periods.Split(',').Select(PeriodOf).Distinct()];
        List<Variant> variants = [.. from period in tried from graceMs in gracesMs ?? [null] select new Variant(graceMs, period)];
        if (variants.Count > WhatIf.MaxVariants)
            throw new BadInputException($"That makes {variants.Count} settings to try; the limit is {WhatIf.MaxVariants}");
        return variants.Exists(variant => variant.Objection is null)
            ? variants
            : throw new BadInputException($"That is not allowed: {variants[0].Objection}");
    }

    private static Period PeriodOf(string text)
    {
        if (text.Split('=', 2) is not [var name, var ms])
            return new Period(Milliseconds("--period with no type", text, AuctionLimits.ShortestPeriodMs(AuctionType.Aim)));
        if (AuctionNames.Types.TryGetValue(name.Trim().ToUpperInvariant(), out var type) && !type.IsFlex())
            return new Period(Milliseconds($"--period {AuctionNames.Of(type)}", ms, AuctionLimits.ShortestPeriodMs(type)), type);
        var known = string.Join(", ", ClassSettings.DefaultPeriodsMs.Keys.Select(AuctionNames.Of));
        throw new BadInputException($"--period takes the types {known}, not {Wording.Quote(name)}");
    }

    private static int Milliseconds(string what, string text, int least) =>
        int.TryParse(text, CultureInfo.InvariantCulture, out var ms) && ms >= least && ms <= MostMs
            ? ms
            : throw new BadInputException($"{what} takes whole milliseconds from {least} to {MostMs}, not {Wording.Quote(text)}");

    private static Symbol? ClassOf(string? text) =>
        text is null ? null
        : ClassSymbols.TryRead(text, out var symbol) ? symbol
        : throw new BadInputException($"--class takes a class's symbol, not {Wording.Quote(text)}");
}
