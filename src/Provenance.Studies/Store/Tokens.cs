using System.Security.Cryptography;
using System.Text;
using FluentValidation;
using Npgsql;
using Provenance.Studies.Model;
using Provenance.Studies.Store.Postgres;

namespace Provenance.Studies.Store;

public enum AccessLevel
{
    Read,
    Write,
}

/// <param name="Owner">The author of whatever is written with it.</param>
public sealed record Token(int Id, string Owner, AccessLevel Access, DateTime CreatedAt)
{
    /// <summary>Given once, when the token is made. Only its hash is stored.</summary>
    public string? Secret { get; init; }
}

public sealed record CreateToken(string Owner, AccessLevel Access) : IRequest<Token>;

public sealed record ListTokens : IRequest<IReadOnlyList<Token>>;

public sealed record RevokeToken(int Id) : IRequest<Token>;

/// <summary>The token that has this secret, or null.</summary>
public sealed record FindToken(string Secret) : IRequest<Token?>;

internal sealed class CreateTokenValidator : AbstractValidator<CreateToken>
{
    public CreateTokenValidator() => RuleFor(request => request.Owner).BeName();
}

internal sealed class TokenHandler(Database database) :
    IRequestHandler<CreateToken, Token>, IRequestHandler<ListTokens, IReadOnlyList<Token>>,
    IRequestHandler<RevokeToken, Token>, IRequestHandler<FindToken, Token?>
{
    private static readonly SqlText Columns = new("id, owner, can_write, created_at");

    public async Task<Token> Handle(CreateToken request, CancellationToken cancel)
    {
        // With 256 random bits there is nothing to guess, so a fast hash is enough.
        var secret = $"pvt_{RandomNumberGenerator.GetHexString(64, lowercase: true)}";
        var created = await database.Query($"""
            insert into provenance.tokens (hash, owner, can_write, created_at)
            values ({Hash(secret)}, {request.Owner}, {request.Access == AccessLevel.Write}, {database.Clock.GetUtcNow()}) returning {Columns}
            """, Read, cancel);
        return created[0] with { Secret = secret };
    }

    public async Task<IReadOnlyList<Token>> Handle(ListTokens request, CancellationToken cancel) =>
        await database.Query($"select {Columns} from provenance.tokens order by id", Read, cancel);

    public async Task<Token> Handle(RevokeToken request, CancellationToken cancel) =>
        (await database.Query($"delete from provenance.tokens where id = {request.Id} returning {Columns}", Read, cancel)).SingleOrDefault()
        ?? throw new NotFoundException($"There is no token {request.Id}.");

    public async Task<Token?> Handle(FindToken request, CancellationToken cancel) =>
        (await database.Query($"select {Columns} from provenance.tokens where hash = {Hash(request.Secret)}", Read, cancel)).SingleOrDefault();

    private static byte[] Hash(string secret) => SHA256.HashData(Encoding.UTF8.GetBytes(secret));

    private static Token Read(NpgsqlDataReader row) =>
        new(row.GetInt32(0), row.GetString(1), row.GetBoolean(2) ? AccessLevel.Write : AccessLevel.Read, row.GetDateTime(3));
}
