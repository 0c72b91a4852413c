using System.Net;
using System.Net.Http.Headers;
using System.Security.Cryptography.X509Certificates;
using Gavel.Engine;
using Gavel.Gateway;
using Gavel.Protocol;
using Gavel.Venue;
using Microsoft.Extensions.Logging.Abstractions;

namespace Gavel.Dashboard.Tests;

/// <summary>A venue of one series, whose daemons run in this process or are stood in for by their status files.</summary>
internal sealed class HostedVenue : IDisposable
{
    private readonly TempFolder _temp = new();
    private readonly Stack<IDisposable> _started = [];

    public HostedVenue(bool replicated = false)
    {
        var series = new ChainSeries(Symbol.From("XYZ"), OsiSymbol.Parse("XYZ270115C00100000"), Price.Zero, Price.Zero);
        Folder = VenueWriter.Write(
            _temp.Path, [new Chain([series], UnderlyingPrice: null, Date: null)], basePort: FreePorts.FindBlock(),
            gateways: GatewayPlan.OneForBoe, replicated: replicated);
        Token = Access.Read(Folder.AccessFile).Dashboard!.Token;
    }

    public VenueFolder Folder { get; private set; }

    public DashboardSettings Settings => Folder.Settings.Dashboard!;

    public string Token { get; }

    public void Edit(string text, string changed)
    {
        File.WriteAllText(Folder.SettingsFile, File.ReadAllText(Folder.SettingsFile).Replace(text, changed));
        Folder = VenueFolder.Open(Folder.Path);
    }

    public void StartDashboard() => Start(new DashboardDaemon(Folder, NullLogger.Instance));

    public void StartEngine() => Start(new EngineDaemon(Folder, 1, NullLogger.Instance));

    /// <param name="trusted">The one certificate that it accepts.</param>
    public HttpClient Client(string? token, X509Certificate2? trusted = null)
    {
        var handler = new SocketsHttpHandler { UseProxy = false };
        handler.SslOptions.RemoteCertificateValidationCallback = (_, shown, _, _) => trusted?.Equals(shown) == true;
        var client = new HttpClient(handler) { BaseAddress = new Uri(Settings.Url), Timeout = Wait.Patience };
        client.DefaultRequestHeaders.Authorization = token is null ? null : new AuthenticationHeaderValue("Bearer", token);
        _started.Push(client);
        return client;
    }

    public static EngineStatus RunningEngine(int replica = 1, ReplicaRole role = ReplicaRole.Alone, long? term = null) =>
        new() { Engine = 1, Replica = replica, Role = role, Term = term, ProcessId = 1, TimeNs = 0, Running = true };

    public static GatewayStatus RunningGateway(params PortStatus[] ports) => new(1, ProcessId: 1, Running: true, [], ports);

    /// <param name="isOld">Otherwise the file is dated ahead, so that it stays fresh however slow the test.</param>
    public void Pretend(EngineStatus status, bool isOld = false)
    {
        var path = EngineStatus.PathOf(Folder, status.Engine, status.Replica);
        Assert.True(new RunFile<EngineStatus>(path, StatusJson.Default.EngineStatus, _ => { }).TryWrite(status));
        Date(path, isOld);
    }

    /// <inheritdoc cref="Pretend(EngineStatus, bool)"/>
    public void Pretend(GatewayStatus status, bool isOld = false)
    {
        var path = GatewayStatus.PathOf(Folder, status.Gateway);
        Assert.True(new RunFile<GatewayStatus>(path, GatewayStatusJson.Default.GatewayStatus, _ => { }).TryWrite(status));
        Date(path, isOld);
    }

    public void Dispose()
    {
        while (_started.TryPop(out var started))
            started.Dispose();
        _temp.Dispose();
    }

    private static void Date(string path, bool isOld) =>
        File.SetLastWriteTimeUtc(path, DateTime.UtcNow.AddSeconds(isOld ? -7 : 3600));

    private void Start(IDaemon daemon)
    {
        _started.Push(daemon);
        daemon.Start();
        Wait.Until(() => daemon.Ready.IsCompletedSuccessfully);
    }
}

internal sealed record HttpAnswer(HttpStatusCode Status, string Body, HttpResponseHeaders Headers);

internal static class HttpClients
{
    /// <param name="body">Makes it a POST.</param>
    public static HttpAnswer Ask(this HttpClient client, string path, string? body = null)
    {
        using var request = new HttpRequestMessage(body is null ? HttpMethod.Get : HttpMethod.Post, path);
        request.Content = body is null ? null : new StringContent(body);
        using var response = client.Send(request);
        using var text = new StreamReader(response.Content.ReadAsStream());
        return new HttpAnswer(response.StatusCode, text.ReadToEnd(), response.Headers);
    }
}
