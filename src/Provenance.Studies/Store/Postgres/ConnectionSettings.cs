using Npgsql;
using Provenance.Studies.Model;

namespace Provenance.Studies.Store.Postgres;

/// <summary>From a user's address to the settings of the driver.</summary>
internal static class ConnectionSettings
{
    /// <summary>Each running study keeps one of them for its lock. It leaves room for commands and workers within PostgreSQL's default of 100.</summary>
    private const int PooledConnections = 60;

    private const int KeepAliveSeconds = 5;

    /// <summary>
    /// Every list is a walk along an index that stops early. A study that is newer than the statistics
    /// looks tiny to the planner, which would then fetch and sort all of it for each page.
    /// </summary>
    private const string PlannerOptions = "-c enable_bitmapscan=off -c random_page_cost=1.1";

    /// <summary>The server keeps an idle session, but within a minute drops one whose machine has gone, and so frees its locks.</summary>
    private const string SessionOptions =
        "-c idle_session_timeout=0 -c tcp_keepalives_idle=30 -c tcp_keepalives_interval=10 -c tcp_keepalives_count=3";

    /// <exception cref="BadInputException">It is neither form. The message does not repeat it.</exception>
    public static NpgsqlConnectionStringBuilder Parse(string url)
    {
        try
        {
            var settings = url.Contains("://", StringComparison.Ordinal) ? FromUrl(url) : new NpgsqlConnectionStringBuilder(url);
            return string.IsNullOrEmpty(settings.Host) ? throw new FormatException() : settings;
        }
        catch (Exception fault) when (fault is FormatException or ArgumentException or KeyNotFoundException or OverflowException)
        {
            throw new BadInputException(
                "The database address cannot be read. Write it as postgres://user:password@host:port/database, "
                + "with @, / and # in a password as %40, %2F and %23.");
        }
    }

    /// <summary>Fills in what the user left out.</summary>
    public static NpgsqlConnectionStringBuilder Tune(NpgsqlConnectionStringBuilder given)
    {
        given.ApplicationName ??= "provenance";
        if (!given.ShouldSerialize("Maximum Pool Size"))
            given.MaxPoolSize = PooledConnections;
        // Otherwise a machine without Kerberos prints a line about its library at every start.
        if (!given.ShouldSerialize("GSS Encryption Mode"))
            given.GssEncryptionMode = GssEncryptionMode.Disable;
        // A batch of events is megabytes, as are the blocks of a long study. By default they would go in pieces of 8 kB.
        if (!given.ShouldSerialize("Read Buffer Size"))
            given.ReadBufferSize = 1 << 17;
        if (!given.ShouldSerialize("Write Buffer Size"))
            given.WriteBufferSize = 1 << 17;
        // Deleting a large study takes as long as it takes.
        if (!given.ShouldSerialize("Command Timeout"))
            given.CommandTimeout = 0;
        given.Options ??= $"{PlannerOptions} {SessionOptions}";
        KeepAlive(given);
        return given;
    }

    /// <summary>Firewalls and proxies forget a connection that is idle, as most are while a simulator runs.</summary>
    private static void KeepAlive(NpgsqlConnectionStringBuilder given)
    {
        var hasUnixSocket = given.Host!.Split(',').Any(host => Path.IsPathRooted(host) || host.StartsWith('@'));
        if (hasUnixSocket)
            return;

        if (!given.ShouldSerialize("Keepalive"))
            given.KeepAlive = KeepAliveSeconds;
        // The driver's own keep-alive rests during a statement. TCP's does not.
        if (!given.ShouldSerialize("TCP Keepalive") && !given.ShouldSerialize("TCP Keepalive Time"))
            given.TcpKeepAliveTime = KeepAliveSeconds;
        if (given.TcpKeepAliveTime > 0)
            given.TcpKeepAlive = true;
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
            var name = Uri.UnescapeDataString(pair[0]);
            var value = Uri.UnescapeDataString(pair[^1]);
            var keyword = name switch
            {
                "user" => "Username",
                "dbname" => "Database",
                "connect_timeout" => "Timeout",
                "sslrootcert" => "Root Certificate",
                _ => name.Replace('_', ' '),
            };
            settings[keyword] = name == "sslmode" ? value.Replace("-", "", StringComparison.Ordinal) : value;
        }
        return settings;
    }
}
