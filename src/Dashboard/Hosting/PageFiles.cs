using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.StaticFiles;

namespace Gavel.Dashboard;

/// <summary>Serves the Page folder's files, which are built into the assembly. They hold no data, so need no token.</summary>
internal sealed class PageFiles
{
    private const string Folder = "Page";

    private readonly FileExtensionContentTypeProvider _types = new();
    private readonly Dictionary<string, string> _resourceByPath = typeof(PageFiles).Assembly.GetManifestResourceNames()
        .Where(name => name.StartsWith($"{Folder}/", StringComparison.Ordinal))
        .ToDictionary(name => name[Folder.Length..].Replace('\\', '/'));

    public async Task ServeAsync(HttpContext context, RequestDelegate next)
    {
        var path = context.Request.Path.Value is null or "/" ? "/index.html" : context.Request.Path.Value;
        if (!context.Request.IsRead() || !_resourceByPath.TryGetValue(path, out var resource))
        {
            await next(context);
            return;
        }

        await using var file = typeof(PageFiles).Assembly.GetManifestResourceStream(resource)!;
        var type = _types.TryGetContentType(path, out var known) ? known : "application/octet-stream";
        context.Response.ContentType = type.StartsWith("text/", StringComparison.Ordinal) ? $"{type}; charset=utf-8" : type;
        context.Response.ContentLength = file.Length;
        await file.CopyToAsync(context.Response.Body, context.RequestAborted);
    }
}
