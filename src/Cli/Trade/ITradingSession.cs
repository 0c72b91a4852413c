using System.Threading.Channels;
using Gavel.Client;

namespace Gavel.Cli;

/// <summary>An order port, in the client library's terms whatever its protocol.</summary>
internal interface ITradingSession : IAsyncDisposable
{
    ChannelReader<Report> Reports { get; }

    /// <summary>False while there is no connection.</summary>
    bool TrySend(Request request);
}

internal sealed class BoeTradingSession(BoeClient client) : ITradingSession
{
    public ChannelReader<Report> Reports => client.Reports;

    public bool TrySend(Request request) => client.TrySend(request);

    public ValueTask DisposeAsync() => client.DisposeAsync();
}
