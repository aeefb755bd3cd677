using Microsoft.AspNetCore.Http.HttpResults;
using Provenance.Api.Access;
using Provenance.Evolution.Settings;
using Provenance.Studies.Store;

namespace Provenance.Web.Serving;

internal static class SignIn
{
    public const string Path = "/sign-in";

    public static async Task<string?> Enter(Visit visit, HttpContext http)
    {
        var secret = visit.Posted("token")?.Trim() ?? "";
        if (await visit.Send(new FindToken(secret)) is null)
            throw new InvalidSettingsException("token", "This server knows no such token. It may have been revoked.");
        BrowserSignIn.Remember(http, secret);
        var next = visit.Address.Text("next");
        return next is not null && RedirectHttpResult.IsLocalUrl(next) && next.All(character => character is > ' ' and <= '~') ? next : "/";
    }

    public static Task<string?> Leave(Visit visit, HttpContext http)
    {
        BrowserSignIn.Forget(http);
        return Task.FromResult<string?>(Path);
    }
}
