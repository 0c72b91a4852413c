using System.Text.Json.Nodes;
using Gavel.Venue;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Extensions.Logging;

namespace Gavel.Dashboard;

/// <summary>What every reply has: strict headers and, if the request failed, a body of the form {"error": "why"}.</summary>
internal sealed class Replies(ILogger log)
{
    /// <summary>The page may use its own files and routes, and nothing else: no inline script or style, and no frame.</summary>
    private const string Policy = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; "
        + "connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

    public static Task RefuseAsync(HttpContext context, int status, string why)
    {
        context.Response.StatusCode = status;
        context.Response.ContentType = "application/json; charset=utf-8";
        return context.Response.WriteAsync(new JsonObject { ["error"] = why }.ToJsonString());
    }

    /// <summary>A route may throw <see cref="BadInputException"/>, whose message the caller gets with status 400.</summary>
    public async Task GuardAsync(HttpContext context, RequestDelegate next)
    {
        var response = context.Response;
        Protect(response.Headers);
        try
        {
            await next(context);
            if (response is { HasStarted: false, StatusCode: >= StatusCodes.Status400BadRequest and var status })
                await RefuseAsync(context, status, ReasonPhrases.GetReasonPhrase(status).ToLowerInvariant());
        }
        catch (Exception failure) when (!response.HasStarted && !context.RequestAborted.IsCancellationRequested)
        {
            var status = StatusOf(failure);
            if (status == StatusCodes.Status500InternalServerError)
                log.RequestFailed(Wording.Printable(context.Request.Path.Value), failure);
            await RefuseAsync(context, status, failure.Message);
        }
    }

    private static int StatusOf(Exception failure) => failure switch
    {
        BadInputException => StatusCodes.Status400BadRequest,
        BadHttpRequestException bad => bad.StatusCode,
        _ => StatusCodes.Status500InternalServerError,
    };

    private static void Protect(IHeaderDictionary headers)
    {
        headers.ContentSecurityPolicy = Policy;
        headers.XContentTypeOptions = "nosniff";
        headers.XFrameOptions = "DENY";
        headers.CacheControl = "no-store";
        headers["Referrer-Policy"] = "no-referrer";
        headers["Cross-Origin-Resource-Policy"] = "same-origin";
    }
}
