using System.Numerics;
using Gavel.Protocol;
using Gavel.Transport;

namespace Gavel.Venue;

/// <summary>Reads the <c>engines</c> of <c>venue.json</c>, checking each against those before it.</summary>
internal sealed class EngineReader(AddressBook addresses, ICollection<Symbol> classes)
{
    private const int MinRingSize = 16;
    private const int MaxRingSize = 1 << 24;

    private readonly Claims<int> _ids = new("the id");
    private readonly Dictionary<Symbol, int> _engineOfClass = [];

    public EngineSettings Read(JsonFields fields)
    {
        var id = _ids.Claim(fields.Int("id", 1, SettingsReader.MaxDaemonId), fields, "id");
        var replicas = ReplicaSettings.ReadAll(fields, addresses);
        var engine = new EngineSettings
        {
            Id = id,
            Classes = [.. fields.Texts("classes").Select(name => Place(name, id, fields))],
            Link = replicas is [var first, ..] ? first.Link : addresses.ReadLink(fields, "link"),
            Replicas = replicas,
            AuctionFeed = addresses.ReadFeed(fields, "auctionFeed"),
            OpeningFeed = fields.Has("openingFeed") ? addresses.ReadFeed(fields, "openingFeed") : null,
            DepthFeed = FeedSettings.Read(fields, "depthFeed", addresses),
            ComplexFeed = FeedSettings.Read(fields, "complexFeed", addresses),
            FlexFeed = FeedSettings.Read(fields, "flexFeed", addresses),
        };
        var threading = fields.Choice("threading", engine.Threading);
        engine = engine with
        {
            FeedInterface = fields.Has("feedInterface") ? fields.Address("feedInterface") : engine.FeedInterface,
            RingSize = fields.Int("ringSize", MinRingSize, MaxRingSize, engine.RingSize),
            WatermarkMarginUs = fields.Int("watermarkMarginUs", 0, 100_000, engine.WatermarkMarginUs),
            GapHoldMs = fields.Int("gapHoldMs", 0, 1000, engine.GapHoldMs),
            Durability = fields.Choice("durability", engine.IsReplicated ? Durability.Replicated : engine.Durability),
            SegmentMb = fields.Int("segmentMb", 1, 65_536, engine.SegmentMb),
            KeepSegments = fields.Int("keepSegments", 0, 1_000_000, engine.KeepSegments),
            ElectionTimeoutMs = fields.Int("electionTimeoutMs", 100, 10_000, engine.ElectionTimeoutMs),
            Threading = threading,
            Idle = fields.Choice("idle", threading == ThreadingMode.Dedicated ? IdleStrategy.Spin : engine.Idle),
            Cpus = fields.Has("cpus") ? fields.Ints("cpus", 0, SettingsReader.MaxCpu) : engine.Cpus,
        };
        fields.RefuseUnknownKeys();

        if (!BitOperations.IsPow2(engine.RingSize))
            throw fields.Expected("ringSize", $"a power of two, like {BitOperations.RoundUpToPowerOf2((uint)engine.RingSize)}");
        if (engine.IsReplicated != (engine.Durability == Durability.Replicated))
            throw fields.Error("durability", "an engine is \"replicated\" if it has \"replicas\", and only then");
        CheckThreads(engine, fields);
        return engine;
    }

    /// <summary>Whether one of the engines so far has the class.</summary>
    public bool HasPlaced(Symbol symbol) => _engineOfClass.ContainsKey(symbol);

    private Symbol Place(string name, int engineId, JsonFields engine)
    {
        var symbol = engine.ClassOf(name, "classes", classes);
        if (!_engineOfClass.TryAdd(symbol, engineId))
            throw engine.Error("classes", $"{symbol} is already on engine {_engineOfClass[symbol]}, and a class has one engine");
        return symbol;
    }

    private static void CheckThreads(EngineSettings engine, JsonFields fields)
    {
        var dedicated = engine.Threading == ThreadingMode.Dedicated;
        var threads = engine.Threading == ThreadingMode.Shared ? 1 : 3;
        if (engine.Cpus.Count != threads && (dedicated || engine.Cpus.Count > 0))
        {
            throw fields.Error("cpus", $"{Wording.NameOf(engine.Threading)} threading takes one core for each thread, "
                + $"which is {threads}, and the list has {engine.Cpus.Count}");
        }

        if (dedicated && engine.Idle != IdleStrategy.Spin)
            throw fields.Error("idle", "dedicated threading spins; remove this key, or choose \"pipelined\" threading");
        if (engine.Idle == IdleStrategy.Spin && engine.Cpus.Distinct().Count() < engine.Cpus.Count)
            throw fields.Error("cpus", "threads that spin cannot share a core");
    }
}
