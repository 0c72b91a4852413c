using System.Reflection;
using System.Text.RegularExpressions;

namespace Gavel.Matching.Tests.Snapshots;

public sealed partial class CoverageTests
{
    private const BindingFlags Declared =
        BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    /// <summary>Types and fields that hold nothing from one command to the next, or only memory for reuse.</summary>
    private static readonly string[] Scratch = """
        Reports Slab OrderPool LiveOrders ProRata ContraInterest LegSearch LegPrices ScoaAllocation OpeningTrade Snapshot
        ComplexOpeningPrice GivenLegPrices Auctioneer._spare Auctioneer.IsCancellingAll ComplexOpening._orders
        ComplexStops.triggered ComplexStops._orders ComplexStops._bundles CrossEntry._requested CrossEntry._contras
        Entitlements._otherMakers KillSwitch._customGroups KillSwitch._countByPort Legging.part Matcher._decision Packages._legs
        QueuingBook._orders QuoteEntry._entries QuoteEntry._likeliest QuoteEntry._terms QuoteEntry._reduces
        QuoteEntry._hasClearedTheWay Reevaluation._orders Reevaluation._level Repricing._orders RiskMonitor._trips
        RiskMonitor._waiting Rotation._orders Scoa._orders Stops._triggered Sum.level AllOrNoneOrders
        Timers._kept Trading.draft TradingDay._orders
        """.Split(' ', '\n');

    /// <summary>It must be named in its type's part of the snapshot, if only in a remark on what restores it.</summary>
    [Fact]
    public void Every_field_that_changes_is_in_the_snapshot_or_is_known_to_be_scratch()
    {
        var parts = Directory.GetFiles(Repository.PathOf("src/Matching/Snapshots"))
            .SelectMany(path => Part().Matches(File.ReadAllText(path)))
            .ToLookup(part => part.Groups[1].Value, part => part.Value);
        var missing =
            from type in typeof(Matcher).Assembly.GetTypes().Where(type => type.IsClass && !type.IsNested)
                .Append(typeof(Order.Fields))
            let owner = (type.DeclaringType ?? type).Name.Split('`')[0]
            from field in type.GetFields(Declared)
            let name = field.Name.TrimStart('<').Split('>')[0]
            where Changes(field) && !owner.StartsWith('<') && !Scratch.Contains(owner) && !Scratch.Contains($"{owner}.{name}")
            where !parts[owner].Any(part => Regex.IsMatch(part, $@"\b{name}\b"))
            select $"{owner}.{name}";

        Assert.True(!missing.Any(), $"Persist these, or list them as scratch:\n{string.Join('\n', missing)}");
    }

    /// <summary>The compiler leaves a primary constructor's parameters writable, but nothing here writes to one.</summary>
    private static bool Changes(FieldInfo field) =>
        (!field.IsInitOnly && !field.Name.EndsWith(">P", StringComparison.Ordinal))
        || field.FieldType == typeof(OrderQueue) || field.FieldType == typeof(Order) || field.FieldType.IsArray
        || field.FieldType.Namespace == "System.Collections.Generic";

    [GeneratedRegex(@"^internal .*partial .*(?:class|struct) (\w+)\n\{\n(?:.*\n)*?\}", RegexOptions.Multiline)]
    private static partial Regex Part();
}
