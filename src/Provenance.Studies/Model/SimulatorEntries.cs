using Provenance.Evolution.Canonical;

namespace Provenance.Studies.Model;

/// <summary>Where the results of an external problem come from.</summary>
public enum ResultSource
{
    Command,

    /// <summary>Ask and tell.</summary>
    Remote,

    /// <summary>A function of a C# program.</summary>
    Library,
}

/// <summary>
/// How an external problem is evaluated from here on. An entry that came in a bundle is never acted on.
/// </summary>
/// <param name="Name">By which servers and workers know the simulator.</param>
/// <param name="GiveUpAfter">The study stops if so many evaluations have failed and none has succeeded.</param>
[StoredAs("simulator_declared")]
public sealed record SimulatorDeclared(string Author, ResultSource Source, string Name, int GiveUpAfter)
    : JournalEntry(Author)
{
    /// <summary>Null where only the name was given.</summary>
    public Launch? Launch { get; init; }

    /// <summary>Where the files of the launch are.</summary>
    public string? Folder { get; init; }

    /// <summary>The study file that gave the launch. A resumed run looks at it again.</summary>
    public string? File { get; init; }

    /// <summary>How long a caller of ask holds a variant, unless it says otherwise.</summary>
    public double? LeaseSeconds { get; init; }
}

/// <summary>The simulator's files, when they are first seen and whenever they differ.</summary>
/// <param name="Changed">The names of those that differ from the entry before.</param>
[StoredAs("simulator_hashed")]
public sealed record SimulatorHashed(
    string Author, string Machine, IReadOnlyList<HashedFile> Files, IReadOnlyList<string> Changed)
    : JournalEntry(Author);

/// <summary>A simulator's own file, or an artifact that it left.</summary>
public sealed record HashedFile(string Name, string Sha256, long Bytes);
