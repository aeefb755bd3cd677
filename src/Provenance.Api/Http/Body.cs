using Provenance.Evolution.Settings;
using Provenance.Studies.Model;
using Provenance.Studies.StudyFiles.Text;

namespace Provenance.Api.Http;

/// <summary>A request's body, in JSON or YAML, whatever type of content it claims to be.</summary>
internal sealed record Body<T>(string Text)
{
    public const string Name = "body";

    public T Value => SettingsText.Read(Text, Name, root => new SettingsBinder().Bind<T>(root, "this request"));

    public static async ValueTask<Body<T>?> BindAsync(HttpContext http)
    {
        if (http.Request.ContentLength > Limits.FileBytes)
            throw new BadHttpRequestException($"The body is larger than the limit of {Limits.FileBytes >> 20} MiB.", StatusCodes.Status413PayloadTooLarge);

        using var bytes = new MemoryStream();
        await http.Request.Body.CopyToAsync(bytes, http.RequestAborted);
        return new Body<T>(TextFile.Decode(bytes.ToArray(), Name));
    }
}
