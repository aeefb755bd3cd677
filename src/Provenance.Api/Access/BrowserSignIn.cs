namespace Provenance.Api.Access;

/// <summary>
/// Marks a route that people open in a browser, which cannot send a bearer token by itself. They are led to a form,
/// and from then on the token travels in a cookie that no script can read and no other site can post with.
/// </summary>
/// <param name="Path">Of the form.</param>
public sealed record BrowserSignIn(string Path)
{
    public static void Remember(HttpContext http, string secret) => http.Response.Cookies.Append(CookieOf(http.Request), secret, new CookieOptions
    {
        HttpOnly = true,
        SameSite = SameSiteMode.Lax,
        // Behind a proxy that ends TLS, only the browser knows the scheme.
        Secure = http.Request.Headers.Origin.ToString().StartsWith("https:", StringComparison.OrdinalIgnoreCase),
    });

    public static void Forget(HttpContext http) => http.Response.Cookies.Delete(CookieOf(http.Request));

    internal static string? SecretOf(HttpRequest request) => request.Cookies[CookieOf(request)];

    internal string AddressFor(HttpRequest request) =>
        HttpMethods.IsGet(request.Method) ? Path + QueryString.Create("next", request.Path + request.QueryString) : Path;

    /// <summary>Cookies know no ports, and two servers on one machine must not sign each other out.</summary>
    private static string CookieOf(HttpRequest request) => $"provenance-token-{request.Host.Port ?? 0}";
}
