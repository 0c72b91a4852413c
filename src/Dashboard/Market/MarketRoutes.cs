using System.Globalization;
using Gavel.Audit;
using Gavel.Matching;
using Gavel.Protocol;
using Gavel.Venue;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace Gavel.Dashboard;

/// <summary>The routes under <c>/api/market</c>. Requests take turns at the model.</summary>
internal sealed class MarketRoutes(VenueFolder venue) : IDisposable
{
    private readonly MarketModel _model = new(venue, TimeProvider.System);
    private readonly SemaphoreSlim _turn = new(1);

    // An explanation reads a whole segment, so it has a queue of its own and the views do not wait for it.
    private readonly SemaphoreSlim _explaining = new(1);

    public void Map(IEndpointRouteBuilder api)
    {
        var market = api.MapGroup("/market");
        Serve(market, "/classes", _ => _model.Classes());
        Serve(market, "/auctions", request => _model.Auctions(ClassOf(request), request.Query["losses"] == "true"));
        Serve(market, "/auctions/{id}", request => _model.Timeline(IdOf<long>(request)));
        Serve(market, "/auctions/{id}/explanation", request => Explain(IdOf<long>(request)), _explaining);
        Serve(market, "/chain", request => _model.Chain(ClassOf(request), request.Query["expiry"]));
        Serve(market, "/books/{id}", request => _model.Book(IdOf<int>(request)));
        Serve(market, "/unopened", request => _model.Unopened(ClassOf(request)));
    }

    /// <summary>It waits for its turn and keeps it, so that no later request finds the model closed.</summary>
    public void Dispose()
    {
        _turn.Wait();
        _model.Dispose();
    }

    private static Symbol ClassOf(HttpRequest request) => (string?)request.Query["class"] switch
    {
        null or "" => default,
        var text when ClassSymbols.TryRead(text, out var symbol) => symbol,
        var text => throw new BadInputException($"{Wording.Quote(text)} is not a class's symbol"),
    };

    private static T IdOf<T>(HttpRequest request) where T : IParsable<T> =>
        T.TryParse((string?)request.RouteValues["id"], CultureInfo.InvariantCulture, out var id)
            ? id
            : throw new BadInputException($"{Wording.Quote((string?)request.RouteValues["id"])} is not an id");

    private Explanation Explain(long auctionId) =>
        (Recording.Open(venue).Find(one => one.Unit == Ids.UnitOf(auctionId)) is { } recording
            ? Explainer.Explain(recording, auctionId)
            : null)
        ?? throw new BadInputException($"no auction in the journals has the id {auctionId}");

    private void Serve<T>(IEndpointRouteBuilder routes, string pattern, Func<HttpRequest, T> view) =>
        Serve(routes, pattern, view, _turn);

    private static void Serve<T>(IEndpointRouteBuilder routes, string pattern, Func<HttpRequest, T> view, SemaphoreSlim turn) =>
        routes.MapGet(pattern, async context =>
        {
            T answer;
            await turn.WaitAsync(context.RequestAborted);
            try
            {
                answer = view(context.Request);
            }
            finally
            {
                turn.Release();
            }

            await context.Response.WriteAsJsonAsync(answer, MarketJson.Options);
        });
}
