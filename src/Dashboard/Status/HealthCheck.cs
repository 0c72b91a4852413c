using Gavel.Venue;
using Microsoft.AspNetCore.Http;

namespace Gavel.Dashboard;

/// <summary>Answers <c>/healthz</c>, without a token: "ok", or a line for each daemon that keeps members from trading.</summary>
internal sealed class HealthCheck(VenueFolder venue)
{
    /// <summary>However often strangers ask, the files are read no more often than this.</summary>
    private const int KeptMs = 250;

    private readonly Lock _lock = new();
    private IReadOnlyList<string> _problems = [];
    private long _keptUntilMs;

    public Task ServeAsync(HttpContext context, RequestDelegate next)
    {
        if (context.Request.Path != "/healthz" || !context.Request.IsRead())
            return next(context);

        var problems = Problems();
        context.Response.StatusCode = problems.Count == 0 ? StatusCodes.Status200OK : StatusCodes.Status503ServiceUnavailable;
        context.Response.ContentType = "text/plain; charset=utf-8";
        return context.Response.WriteAsync(string.Join('\n', problems.DefaultIfEmpty("ok")) + '\n');
    }

    private IReadOnlyList<string> Problems()
    {
        lock (_lock)
        {
            if (Environment.TickCount64 >= _keptUntilMs)
                (_problems, _keptUntilMs) = (VenueStatus.Read(venue).Problems, Environment.TickCount64 + KeptMs);
            return _problems;
        }
    }
}
