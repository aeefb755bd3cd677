using System.Net;
using Provenance.Api.Hosting;
using Provenance.Studies.Store;

namespace Provenance.Studies.Tests.Api;

public class AccessTests(Postgres postgres, ServerFixture fixture) : IClassFixture<ServerFixture>
{
    [Theory]
    [InlineData("Host", "elsewhere.example", HttpStatusCode.Forbidden)]
    [InlineData("Host", "localhost.elsewhere.example", HttpStatusCode.Forbidden)]
    [InlineData("Host", "localhost:8000", HttpStatusCode.OK)]
    [InlineData("Origin", "https://elsewhere.example", HttpStatusCode.Forbidden)]
    [InlineData("Origin", "http://127.0.0.1:1", HttpStatusCode.Forbidden)]
    [InlineData("Origin", "null", HttpStatusCode.Forbidden)]
    [InlineData("Origin", "{own}", HttpStatusCode.OK)]
    [InlineData("Authorization", "Bearer wrong", HttpStatusCode.Unauthorized)]
    public async Task On_loopback_a_request_that_comes_by_way_of_another_site_is_refused(string header, string value, HttpStatusCode status)
    {
        value = value.Replace("{own}", fixture.Server.Url.GetLeftPart(UriPartial.Authority), StringComparison.Ordinal);
        Assert.Equal(status, (await fixture.Server.Send(HttpMethod.Get, "studies", null, (header, value))).Status);
    }

    [Theory]
    [InlineData("127.0.0.1", false)]
    [InlineData("::1", false)]
    [InlineData("0.0.0.0", true)]
    [InlineData("::", true)]
    [InlineData("192.0.2.1", true)]
    public void Any_address_but_loopback_needs_tokens(string address, bool needsTokens) =>
        Assert.Equal(needsTokens, new ServerOptions(IPAddress.Parse(address), 0, "").NeedsTokens);

    [Fact]
    public async Task A_token_reads_or_writes_until_it_is_revoked_and_its_owner_is_the_author()
    {
        await using var app = new App(await postgres.NewDatabase());
        await using var server = await Server.Start(app.Location, needsTokens: true);
        var (reader, writer) = (await app.Send(new CreateToken("Ann", AccessLevel.Read)), await app.Send(new CreateToken("Ben", AccessLevel.Write)));
        Task<Reply> Send(Token? token, HttpMethod method, string path, string? body = null) =>
            server.Send(method, path, body, token is null ? [] : [("Authorization", $"Bearer {token.Secret}")]);

        var created = await Send(writer, HttpMethod.Post, "studies", App.Study());
        var study = $"studies/{created.Json["study"]}";

        Assert.Equal("Ben", (string?)created.Json["author"]);
        Assert.Equal(HttpStatusCode.OK, (await Send(null, HttpMethod.Get, "health")).Status);
        Assert.Equal(HttpStatusCode.Unauthorized, (await Send(null, HttpMethod.Get, study)).Status);
        Assert.Equal(HttpStatusCode.OK, (await Send(reader, HttpMethod.Get, study)).Status);
        Assert.Equal(HttpStatusCode.OK, (await Send(reader, HttpMethod.Post, $"{study}/verifications")).Status);
        Assert.Equal(HttpStatusCode.Forbidden, (await Send(reader, HttpMethod.Post, $"{study}/verifications", "recompute: true")).Status);
        Assert.Equal(HttpStatusCode.Forbidden, (await Send(reader, HttpMethod.Post, $"{study}/notes", "text: x")).Status);
        Assert.Equal(HttpStatusCode.Forbidden, (await Send(reader, HttpMethod.Delete, study)).Status);
        Assert.DoesNotContain(writer.Secret![4..], string.Concat(await app.Sql($"select t::text from provenance.tokens t")), StringComparison.Ordinal);

        await app.Send(new RevokeToken(reader.Id));
        Assert.Equal(HttpStatusCode.Unauthorized, (await Send(reader, HttpMethod.Get, study)).Status);
    }
}
