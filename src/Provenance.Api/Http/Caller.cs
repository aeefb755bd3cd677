using Provenance.Studies.Store;

namespace Provenance.Api.Http;

/// <summary>Who makes a request. The name is the author of whatever it writes.</summary>
public sealed record Caller(string Name, AccessLevel Access)
{
    public static Caller Of(HttpContext http) => http.Features.Get<Caller>()
        ?? throw new InvalidOperationException("The route is open to everyone, so it has no caller.");
}
