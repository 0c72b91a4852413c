using Gavel.Venue;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;

namespace Gavel.Dashboard;

/// <summary>Lets through only requests that bear the token. No cookie stands in for it, so no other site can borrow it.</summary>
internal sealed class TokenGate(string tokenHash, ILogger log)
{
    private const string Scheme = "Bearer ";
    private const string Hint = $"it is in {VenueFolder.AccessName}, as dashboard.token";
    private const int LogIntervalMs = 10_000;

    private long _wrong;
    private long _nextLogMs;

    public Task AdmitAsync(HttpContext context, RequestDelegate next)
    {
        if (context.Request.Headers.Authorization is not [{ } header]
            || !header.StartsWith(Scheme, StringComparison.OrdinalIgnoreCase))
        {
            return RefuseAsync(context, $"this needs the token, in the header Authorization: Bearer TOKEN; {Hint}");
        }

        if (Passwords.Verify(header[Scheme.Length..].Trim(), tokenHash))
            return next(context);

        var (wrong, nowMs, dueMs) = (Interlocked.Increment(ref _wrong), Environment.TickCount64, Volatile.Read(ref _nextLogMs));
        if (nowMs >= dueMs && Interlocked.CompareExchange(ref _nextLogMs, nowMs + LogIntervalMs, dueMs) == dueMs)
            log.WrongToken(context.Connection.RemoteIpAddress, wrong);
        return RefuseAsync(context, $"wrong token; {Hint}");
    }

    private static Task RefuseAsync(HttpContext context, string why)
    {
        context.Response.Headers.WWWAuthenticate = Scheme.Trim();
        return Replies.RefuseAsync(context, StatusCodes.Status401Unauthorized, why);
    }
}
