using System.Net.Security;
using System.Net.Sockets;
using System.Text.Json;
using System.Text.Json.Serialization;
using Gavel.Venue;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Connections;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.AspNetCore.Server.Kestrel.Https;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace Gavel.Dashboard;

/// <summary>Kestrel, with its limits. It takes nothing from the environment or from ASP.NET's settings files.</summary>
internal static class WebServer
{
    public const int MaxBodyBytes = 16 * 1024;
    private const int MaxConnections = 100;
    private const int MaxHeaderBytes = 16 * 1024;

    public static WebApplication Create(DashboardSettings settings, string venueFolder)
    {
        var certificate = settings.Tls?.Load(venueFolder);
        var builder = WebApplication.CreateEmptyBuilder(new() { ContentRootPath = AppContext.BaseDirectory });
        builder.Services
            .AddRoutingCore()
            .AddSingleton<IHostLifetime, Unattended>()
            .ConfigureHttpJsonOptions(json =>
                json.SerializerOptions.Converters.Add(new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower)));
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel =>
        {
            kestrel.AddServerHeader = false;
            Limit(kestrel.Limits);
            kestrel.Listen(settings.Listen, listener => Speak(listener, certificate));
        });
        return builder.Build();
    }

    /// <param name="address">How a refusal names it.</param>
    public static void Start(WebApplication server, string address)
    {
        try
        {
            server.Start();
        }
        catch (IOException failure) when (failure.InnerException is AddressInUseException)
        {
            throw new BadInputException($"{address} is already in use");
        }
        catch (SocketException failure)
        {
            throw new BadInputException($"{address} cannot be used: {failure.Message}");
        }
    }

    private static void Limit(KestrelServerLimits limits)
    {
        limits.MaxConcurrentConnections = MaxConnections;
        limits.MaxRequestBodySize = MaxBodyBytes;
        limits.MaxRequestHeadersTotalSize = MaxHeaderBytes;
        limits.RequestHeadersTimeout = TimeSpan.FromSeconds(10);
        limits.KeepAliveTimeout = TimeSpan.FromSeconds(30);
    }

    private static void Speak(ListenOptions listener, SslStreamCertificateContext? certificate)
    {
        // With one request at a time on a connection, the limit on connections bounds the requests too.
        listener.Protocols = HttpProtocols.Http1;
        if (certificate is null)
            return;
        listener.UseHttps(new TlsHandshakeCallbackOptions
        {
            OnConnection = _ => new(new SslServerAuthenticationOptions { ServerCertificateContext = certificate }),
        });
    }

    /// <summary>Leaves signals to the process that hosts the daemon.</summary>
    private sealed class Unattended : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
