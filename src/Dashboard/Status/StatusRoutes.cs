using Gavel.Venue;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace Gavel.Dashboard;

internal static class StatusRoutes
{
    public static void Map(IEndpointRouteBuilder root, IEndpointRouteBuilder api, VenueFolder venue)
    {
        api.MapGet("/status", context => context.Response.WriteAsJsonAsync(VenueStatus.Read(venue)));
        root.MapGet("/metrics", context =>
        {
            context.Response.ContentType = VenueMetrics.ContentType;
            return VenueMetrics.WriteAsync(VenueStatus.Read(venue), context.Response.Body, context.RequestAborted);
        });
    }
}
