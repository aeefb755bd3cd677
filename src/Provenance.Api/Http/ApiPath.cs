namespace Provenance.Api.Http;

public static class ApiPath
{
    public const string Prefix = "/api/v1";
}
