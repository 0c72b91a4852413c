using System.Collections.Concurrent;
using Gavel.Venue;
using Microsoft.Playwright;

namespace Gavel.EndToEnd.Tests;

/// <summary>One engine, one gateway and the dashboard as real processes, and the system's Chromium to look at them.</summary>
public sealed class BrowsedVenue : IAsyncLifetime
{
    private static readonly string? Chromium = (
        from folder in (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
        from name in (string[])["chromium", "chromium-browser", "google-chrome"]
        select Path.Combine(folder, name)).FirstOrDefault(File.Exists);

    private IPlaywright? _driver;
    private IBrowser? _browser;

    internal Workbench Bench { get; } = new();

    internal DashboardAccess Access { get; private set; } = null!;

    internal GavelProcess Engine { get; private set; } = null!;

    internal GavelProcess Dashboard { get; private set; } = null!;

    public async ValueTask InitializeAsync()
    {
        if (Chromium is null)
            return;
        var launch = Task.Run(LaunchAsync);
        Bench.Init("--gateways", "1", "--no-fix");
        Access = Bench.Access.Dashboard!;
        Engine = Bench.Start("engine", Bench.VenuePath, "--id", "1");
        Dashboard = Bench.Start("dashboard", Bench.VenuePath);
        Bench.Start("gateway", Bench.VenuePath, "--id", "1").AwaitLine("ready");
        Engine.AwaitLine("ready");
        Dashboard.AwaitLine("ready");
        await launch;
    }

    /// <summary>A tab with no history and no token.</summary>
    /// <param name="faults">Is given script errors, breaches of the page's policy and requests to other origins.</param>
    public async Task<IPage> NewPageAsync(ConcurrentQueue<string> faults)
    {
        Assert.SkipWhen(_browser is null, "Chromium is not on the PATH.");
        var page = await _browser.NewPageAsync(new() { ViewportSize = new() { Width = 1440, Height = 900 } });
        page.SetDefaultTimeout((float)Wait.Patience.TotalMilliseconds);
        Assertions.SetDefaultExpectTimeout((float)Wait.Patience.TotalMilliseconds);
        page.PageError += (_, error) => faults.Enqueue(error);
        page.Console += (_, message) => Note(message.Text, message.Text.Contains("Security Policy", StringComparison.Ordinal));
        page.Request += (_, request) => Note(request.Url, !request.Url.StartsWith($"{Access.Url}/", StringComparison.Ordinal));
        return page;

        void Note(string what, bool isFault)
        {
            if (isFault)
                faults.Enqueue(what);
        }
    }

    public async ValueTask DisposeAsync()
    {
        if (_browser is not null)
            await _browser.DisposeAsync();
        _driver?.Dispose();
        Bench.Dispose();
    }

    private async Task LaunchAsync()
    {
        _driver = await Playwright.CreateAsync();
        _browser = await _driver.Chromium.LaunchAsync(new()
        {
            ExecutablePath = Chromium,
            Args = ["--disable-background-networking", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"],
        });
    }
}
