using System.CommandLine;
using System.Text.Json;
using Gavel.Operations;
using Gavel.Venue;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.Logging;

namespace Gavel.Dashboard;

/// <param name="Output">The lines that <c>gavel ctl</c> would print. A command that failed on one engine may have some.</param>
internal sealed record CtlReply(IReadOnlyList<string> Output, string? Error);

/// <summary>
/// <c>POST /api/ctl</c> takes the words that follow <c>gavel ctl DIR</c>, as in <c>{"words": ["halt", "XYZ"]}</c>.
/// </summary>
internal sealed class CtlRoute(string venueFolder, ILogger log)
{
    private const int MaxAtOnce = 4;

    private int _running;

    public void Map(IEndpointRouteBuilder api) => api.MapPost("/ctl", ServeAsync);

    private static async Task<IReadOnlyList<string>> ReadWordsAsync(HttpRequest request)
    {
        using var body = new MemoryStream();
        await request.Body.CopyToAsync(body, request.HttpContext.RequestAborted);
        var fields = JsonFields.Parse(body.ToArray(), "the request");
        var words = fields.Texts("words");
        fields.RefuseUnknownKeys();
        return words;
    }

    private async Task ServeAsync(HttpContext context)
    {
        var words = await ReadWordsAsync(context.Request);

        // A command may wait seconds for an engine that is down, so it has a thread of its own.
        var (status, reply) = await Task.Factory.StartNew(
            () => Run(words), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

        var peer = context.Connection.RemoteIpAddress;
        var command = string.Join(' ', words.Select(word => Wording.Printable(word)));
        if (reply.Error is null)
            log.CommandDone(peer, command);
        else
            log.CommandFailed(peer, command, reply.Error);
        context.Response.StatusCode = status;
        await context.Response.WriteAsJsonAsync(reply, JsonSerializerOptions.Web);
    }

    private (int Status, CtlReply Reply) Run(IReadOnlyList<string> words)
    {
        using var output = new StringWriter();
        try
        {
            if (Interlocked.Increment(ref _running) > MaxAtOnce)
                return Answer(StatusCodes.Status429TooManyRequests, $"{MaxAtOnce} commands are running; this one was not tried");
            Invoke(words, output);
            return Answer(StatusCodes.Status200OK, error: null);
        }
        catch (BadInputException refusal)
        {
            return Answer(StatusCodes.Status400BadRequest, refusal.Message);
        }
        catch (Exception failure)
        {
            return Answer(StatusCodes.Status502BadGateway, failure.Message);
        }
        finally
        {
            Interlocked.Decrement(ref _running);
        }

        (int, CtlReply) Answer(int status, string? error) =>
            (status, new CtlReply($"{output}".Split(output.NewLine, StringSplitOptions.RemoveEmptyEntries), error));
    }

    private void Invoke(IReadOnlyList<string> words, TextWriter output)
    {
        // The venue is read each time, as the command reads it, because series may have been listed since.
        var ctl = new Command("ctl");
        new CtlVerbs(_ => Control.Open(venueFolder, keyFile: null, output)).AddTo(ctl);

        // Without a replacer, a word that begins with @ does not name a file to be read.
        var parsed = ctl.Parse(words, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.UnmatchedTokens is [var unknown, ..])
            throw new BadInputException($"unknown command, option or argument {Wording.Quote(unknown)}");
        if (parsed.Errors is [var error, ..])
            throw new BadInputException(error.Message);
        parsed.Invoke(new InvocationConfiguration { EnableDefaultExceptionHandler = false });
    }
}
