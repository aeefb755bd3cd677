using Provenance.Cli.Shell;
using Provenance.Cli.Views;
using Provenance.Studies.Store;

namespace Provenance.Cli.Commands;

internal static class TokenCommand
{
    public static Command Create() => new("token", "Manage the tokens that a server asks for.") { Make(), List(), Revoke() };

    private static Command Make()
    {
        var owner = new Argument<string>("OWNER") { Description = "Recorded as the author of whatever is written with the token." };
        var access = Inputs.Text("--access", "By default read.", "read|write");
        return new Command("create", "Make a token. It is shown once.") { owner, access }.Does(async cli =>
        {
            var token = await cli.Send(new CreateToken(cli.Get(owner), Inputs.ToChoice<AccessLevel>(cli.Get(access) ?? "read", "--access")));
            cli.Terminal.Aside($"Token {token.Id} lets {token.Owner} {Level(token)}. Only its hash is stored, so copy it now.");
            cli.Terminal.Answer(token, () => cli.Terminal.Line(token.Secret!));
        });
    }

    private static Command List() => new Command("list", "List the tokens.").Does(async cli =>
    {
        var tokens = await cli.Send(new ListTokens());
        cli.Terminal.Answer(tokens, () =>
        {
            if (tokens.Count == 0)
            {
                cli.Terminal.Line($"There are no tokens. To make one: {cli.Suggest("token create NAME")}");
                return;
            }
            cli.Terminal.Rows(
                tokens,
                ("token", token => $"{token.Id}"),
                ("owner", token => token.Owner),
                ("access", Level),
                ("made", token => $"{token.CreatedAt.ToLocalTime():yyyy-MM-dd HH:mm}"));
        });
    });

    private static Command Revoke()
    {
        var id = new Argument<int>("TOKEN") { Description = "Its number in the list." };
        return new Command("revoke", "End a token at once.") { id }.Does(async cli =>
        {
            var token = await cli.Send(new RevokeToken(cli.Get(id)));
            cli.Terminal.Answer(token, () => cli.Terminal.Line($"Revoked token {token.Id} of {token.Owner}."));
        });
    }

    private static string Level(Token token) => token.Access.ToString().ToLowerInvariant();
}
