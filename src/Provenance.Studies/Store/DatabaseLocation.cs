using Npgsql;

namespace Provenance.Studies.Store;

/// <param name="Url">A server of the user's, as <c>postgres://user:password@host:port/database</c> or an Npgsql connection string.</param>
/// <param name="DataFolder">Holds the private database, which is used when there is no <paramref name="Url"/>.</param>
public sealed record DatabaseLocation(string? Url, string DataFolder)
{
    /// <summary>Told of anything slow that happens before the database is ready.</summary>
    public Action<string> Announce { get; init; } = _ => { };

    /// <summary>Asks the user a question of yes or no. Where there is no one to ask, the answer is no.</summary>
    public Func<string, bool> Confirm { get; init; } = _ => false;

    /// <summary>Fills in what is not given from PROVENANCE_DATABASE, PROVENANCE_DATA and the user's profile.</summary>
    public static DatabaseLocation Of(string? url = null, string? dataFolder = null) => new(
        url ?? Variable("PROVENANCE_DATABASE"),
        Path.GetFullPath(dataFolder ?? Variable("PROVENANCE_DATA")
            ?? Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify), "provenance")));

    /// <summary>The URL may hold a password.</summary>
    public override string ToString() => Url is null ? DataFolder : "a server";

    /// <exception cref="BadInputException">It is neither form. The message does not repeat it.</exception>
    internal static NpgsqlConnectionStringBuilder Parse(string url)
    {
        try
        {
            var settings = url.Contains("://", StringComparison.Ordinal) ? FromUrl(url) : new NpgsqlConnectionStringBuilder(url);
            return string.IsNullOrEmpty(settings.Host) ? throw new FormatException() : settings;
        }
        catch (Exception fault) when (fault is FormatException or ArgumentException or KeyNotFoundException or OverflowException)
        {
            throw new BadInputException(
                "The database address cannot be read. Write it as postgres://user:password@host:port/database, with @, / and # in a password as %40, %2F and %23.");
        }
    }

    private static NpgsqlConnectionStringBuilder FromUrl(string url)
    {
        // libpq allows an empty host, with the socket's folder in the query.
        var uri = new Uri(url.Replace(":///", "://localhost/", StringComparison.Ordinal).Replace("@/", "@localhost/", StringComparison.Ordinal));
        if (uri.Scheme is not ("postgres" or "postgresql") || uri.Fragment.Length > 0 || uri.AbsolutePath.Contains('@'))
            throw new FormatException();

        var credentials = uri.UserInfo.Split(':', 2).Select(Uri.UnescapeDataString).ToList();
        var settings = new NpgsqlConnectionStringBuilder
        {
            Host = uri.IdnHost,
            Port = uri.Port > 0 ? uri.Port : 5432,
            Username = credentials[0].Length > 0 ? credentials[0] : null,
            Password = credentials.ElementAtOrDefault(1),
            Database = uri.AbsolutePath.Length > 1 ? Uri.UnescapeDataString(uri.AbsolutePath[1..]) : null,
        };
        foreach (var pair in uri.Query.TrimStart('?').Split('&', StringSplitOptions.RemoveEmptyEntries).Select(pair => pair.Split('=', 2)))
        {
            var (name, value) = (Uri.UnescapeDataString(pair[0]), Uri.UnescapeDataString(pair[^1]));
            var keyword = name switch { "user" => "Username", "dbname" => "Database", "connect_timeout" => "Timeout", "sslrootcert" => "Root Certificate", _ => name.Replace('_', ' ') };
            settings[keyword] = name == "sslmode" ? value.Replace("-", "", StringComparison.Ordinal) : value;
        }
        return settings;
    }

    private static string? Variable(string name) => Environment.GetEnvironmentVariable(name) is { Length: > 0 } value ? value : null;
}
