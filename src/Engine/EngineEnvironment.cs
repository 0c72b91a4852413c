using System.Net;
using Gavel.Transport;

namespace Gavel.Engine;

internal enum Stage
{
    Receiver,
    Matcher,
    Journal,
}

/// <summary>What an engine takes from the machine. By default it is the real thing; a test puts its faults in here.</summary>
internal sealed record EngineEnvironment
{
    public ISystemClock Clock { get; init; } = SystemClock.Instance;

    /// <summary>Binds the socket at which the gateways' links and market data arrive.</summary>
    public Func<IPEndPoint, IDatagramSocket> BindLink { get; init; } = local => UdpSocket.Bind(local);

    public LinkFactory Links { get; init; } = LinkFactory.Real;

    /// <summary>If set, it gets the auction feed, and no feed has a socket.</summary>
    public IFeedSink? OnlyFeed { get; init; }

    public IDisk Disk { get; init; } = LocalDisk.Instance;

    /// <summary>Gives the duty cycle that a thread runs for a stage, and so decides when the stage gets its turns.</summary>
    public Func<Stage, IDutyCycle, IDutyCycle> Schedule { get; init; } = (_, cycle) => cycle;

    /// <summary>The length at which a batch of records is full.</summary>
    public int BatchBytes { get; init; } = RecordBatch.FullLength;

    /// <summary>The histograms of the status take megabytes, which a simulation of many short runs does without.</summary>
    public bool TimesMessages { get; init; } = true;

    /// <summary>How long a stop waits, in real time, for the gateways to take the last replies.</summary>
    public TimeSpan LongestLinger { get; init; } = TimeSpan.FromMilliseconds(500);
}
