using Microsoft.AspNetCore.Http;

namespace Gavel.Dashboard;

internal static class Requests
{
    public static bool IsRead(this HttpRequest request) =>
        HttpMethods.IsGet(request.Method) || HttpMethods.IsHead(request.Method);
}
