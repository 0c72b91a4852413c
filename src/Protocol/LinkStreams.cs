namespace Gavel.Protocol;

/// <summary>The Aeron stream ids of the links to and from engines. A stream id names its sender.</summary>
internal static class LinkStreams
{
    /// <summary>The stream on which every engine takes market data, and nothing else.</summary>
    public const int MarketData = 3000;

    /// <summary>The stream on which every engine takes an operator's commands, each with its proof.</summary>
    public const int Operator = 3001;

    private const int RequestBase = 1000;
    private const int ReplyBase = 2000;
    private const int IdsPerReplica = 100;

    /// <summary>The stream on which this gateway sends to every engine.</summary>
    public static int FromGateway(int gateway) => RequestBase + gateway;

    /// <summary>The stream on which this replica of an engine sends to every gateway.</summary>
    public static int FromEngine(int engine, int replica = 1) => ReplyBase + ((replica - 1) * IdsPerReplica) + engine;

    public static int GatewayOf(int streamId) => streamId - RequestBase;

    public static int EngineOf(int streamId) => streamId % IdsPerReplica;

    public static int ReplicaOf(int streamId) => ((streamId - ReplyBase) / IdsPerReplica) + 1;
}
