using System.Collections.Concurrent;
using Gavel.Client;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Gavel.EndToEnd.Tests;

/// <summary>Each test also fails on a script error, and on any request to another origin.</summary>
[Collection<Alone>]
public sealed class DashboardPageTests(BrowsedVenue venue) : IClassFixture<BrowsedVenue>, IAsyncLifetime
{
    private const string Html = "<img/src=x><b>id</b>";

    private readonly ConcurrentQueue<string> _faults = new();
    private IPage? _page;

    private IPage Page => _page!;

    public async ValueTask InitializeAsync() => _page = await venue.NewPageAsync(_faults);

    public async ValueTask DisposeAsync()
    {
        if (_page is not null)
            await _page.CloseAsync();
        Assert.Empty(_faults);
    }

    [Fact]
    public async Task Nothing_is_shown_without_the_token_and_the_engines_are_shown_with_it()
    {
        await Page.GotoAsync(venue.Access.Url);
        var statuses = await Page.EvaluateAsync<int[]>("""
            Promise.all([fetch('api/status'), fetch('api/market/auctions'), fetch('api/ctl', { method: 'POST' })])
              .then(answers => answers.map(answer => answer.status))
            """);
        Assert.Equal([401, 401, 401], statuses);

        await SignInAsync("guessed");
        await Expect(Page.GetByText("That token was refused.")).ToBeVisibleAsync();
        await Expect(Page.Locator("#dashboard")).ToBeHiddenAsync();

        await SignInAsync(venue.Access.Token);
        await Expect(Page.Locator(".engine header .badge")).ToHaveTextAsync(["up", "alone"]);
        await Expect(Page.Locator(".engine")).ToContainTextAsync("XYZ");

        using var firm = new Firm(venue.Bench.LoginOf("CCCC"));
        await Link("Ports").ClickAsync();
        await Expect(Page.Locator("#ports tr", new() { HasText = "logged in" })).ToContainTextAsync(["CCCC"]);
    }

    [Fact]
    public async Task An_auction_opens_to_its_timeline_where_an_id_made_of_html_stays_text()
    {
        await OpenAsync();
        using var firm = new Firm(venue.Bench.LoginOf("AAAA"));
        firm.Send(new Cross("agency", "contra", Firm.Call, Side.Buy, 20, 1.10m));
        var auction = Assert.IsType<CrossAccepted>(firm.Next()).AuctionId;
        firm.Hears("agency traded 20 @ 1.10, leaves 0", "contra traded 20 @ 1.10, leaves 0");
        firm.Send(Firm.Limit(Html, Side.Sell, 5, 1.05m) with { AuctionId = auction });
        Assert.IsType<Rejected>(firm.Next());

        await Page.Locator("#auction-rows tr", new() { HasText = "buy 20 @ 1.10" }).GetByRole(AriaRole.Link).PressAsync("Enter");

        var timeline = Page.Locator("#timeline");
        await Expect(timeline).ToContainTextAsync($"Auction {auction} began");
        await Expect(timeline.Locator(".badge")).ToHaveTextAsync(["caught up", "late"]);
        await Expect(timeline.Locator("tr", new() { HasText = "initiator" }).Locator("td"))
            .ToHaveTextAsync(["AAAA contra", "initiator", "20", "1.10"]);
        await Button("Explain from the journal").ClickAsync();
        await Expect(timeline.GetByText(Html)).ToHaveCountAsync(2);
        await Expect(timeline.Locator("img")).ToHaveCountAsync(0);
    }

    [Fact]
    public async Task The_chain_opens_to_a_book_where_an_id_made_of_html_stays_text()
    {
        await OpenAsync();
        using var firm = new Firm(venue.Bench.LoginOf("BBBB"));
        firm.Send(new Order(Html, Firm.Put, Side.Buy, 7, 4.05m, Capacity.Customer));
        firm.Hears($"{Html} accepted");

        await Link("Chain").ClickAsync();
        await Link("100 put").ClickAsync();

        await Expect(Page.Locator("#book td")).ToHaveTextAsync(["bid", "4.05", "7", "–", "BBBB", "customer", Html]);
        await Expect(Page.Locator("#chain-rows td.chosen.buy")).ToHaveTextAsync("4.05");
        await Expect(Page.Locator("#book img")).ToHaveCountAsync(0);
    }

    [Fact]
    public async Task A_class_is_halted_only_once_that_is_confirmed_and_its_series_say_why_they_are_not_open()
    {
        await OpenAsync();
        await Link("Controls").ClickAsync();
        await Button("Halt XYZ").ClickAsync();
        await Button("Cancel").ClickAsync();
        await Button("Halt XYZ").ClickAsync();
        await Button("Confirm").ClickAsync();
        await Expect(Page.Locator("#classes .badge")).ToHaveTextAsync("halted");
        await Expect(Page.Locator("#answers code")).ToHaveTextAsync(["halt XYZ"]);
        Assert.Single(venue.Bench.Events<Protocol.ClassStatus>(Protocol.Template.ClassStatus),
            status => status.State == Protocol.ClassState.Halted);

        await Link("Unopened").ClickAsync();
        await Expect(Page.Locator("#unopened .badge")).ToHaveTextAsync(["halted", "halted"]);

        // The other tests need the class open.
        await Link("Controls").ClickAsync();
        await Button("Resume XYZ").ClickAsync();
        await Expect(Page.Locator("#answers li")).ToHaveCountAsync(2);
        await Page.Locator("#command-name").SelectOptionAsync("compel");
        await Page.GetByLabel("Class or series").FillAsync("XYZ");
        await Button("Send").ClickAsync();
        await Button("Confirm").ClickAsync();
        await Link("Unopened").ClickAsync();
        await Expect(Page.GetByText("Every series is open.")).ToBeVisibleAsync();
    }

    [Fact]
    public async Task A_row_keeps_the_focus_while_others_come_go_and_move()
    {
        await Page.GotoAsync(venue.Access.Url);
        Assert.Equal("xbrcy, focus on c", await Page.EvaluateAsync<string>("""
            import('./dom.js').then(({ h, render }) => {
              const list = document.body.appendChild(h('div'));
              const show = keys => render(list, [...keys].map(key => h('button', { 'data-key': key }, key)));
              show('rabcz');
              list.children[3].focus();
              show('xbrcy');
              return `${list.textContent}, focus on ${document.activeElement.dataset.key}`;
            })
            """));
    }

    [Fact]
    public async Task It_says_that_it_is_stale_while_an_engine_or_the_dashboard_is_frozen()
    {
        Workbench.NeedsLinux();
        await OpenAsync();
        await WhileFrozenAsync(venue.Engine, async () =>
        {
            await WhileFrozenAsync(venue.Dashboard, () => ExpectAlertAsync("does not answer. What you see is stale", "stale"));
            await ExpectAlertAsync("Engine 1 has been silent", "partly stale");
        });
        await ExpectLiveAsync();
    }

    private static async Task WhileFrozenAsync(GavelProcess process, Func<Task> look)
    {
        Signals.Freeze(process.Id);
        try
        {
            await look();
        }
        finally
        {
            Signals.Thaw(process.Id);
        }
    }

    private async Task ExpectAlertAsync(string alert, string state)
    {
        await Expect(Page.Locator("#alerts")).ToContainTextAsync(alert);
        await Expect(Page.Locator("#freshness .badge")).ToHaveTextAsync(state);
    }

    private async Task OpenAsync()
    {
        await Page.GotoAsync(venue.Access.Link);
        await ExpectLiveAsync();
        Assert.DoesNotContain(venue.Access.Token, Page.Url, StringComparison.Ordinal);
        Wait.Until(() => Gateway.GatewayStatus.TryRead(venue.Bench.Venue, 1) is { EnginesDown: [] });
    }

    private Task ExpectLiveAsync() => Expect(Page.Locator("#freshness .badge")).ToHaveTextAsync("live");

    private async Task SignInAsync(string token)
    {
        await Page.GetByLabel("Token").FillAsync(token);
        await Page.Keyboard.PressAsync("Enter");
    }

    private ILocator Link(string name) => Page.GetByRole(AriaRole.Link, new() { Name = name, Exact = true });

    private ILocator Button(string name) => Page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true });
}
