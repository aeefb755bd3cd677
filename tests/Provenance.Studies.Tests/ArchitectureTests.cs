using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using System.Xml.Linq;

namespace Provenance.Studies.Tests;

public class ArchitectureTests
{
    [Theory]
    [InlineData("Numerics")]
    [InlineData("Evolution", "Numerics")]
    [InlineData("Marine", "Numerics")]
    [InlineData("Problems", "Evolution")]
    [InlineData("Studies", "Evolution")]
    [InlineData("Marine.Studies", "Marine", "Problems", "Studies")]
    [InlineData("Api", "Studies")]
    [InlineData("Web", "Api")]
    [InlineData("Library", "Problems", "Studies")]
    [InlineData("Cli", "Api", "Marine.Studies", "Web")]
    public void A_project_refers_only_to_those_beneath_it(string project, params string[] allowed)
    {
        var references = XDocument.Load(Repository.PathOf($"src/Provenance.{project}/Provenance.{project}.csproj")).Descendants("ProjectReference")
            .Select(reference => Path.GetFileNameWithoutExtension(reference.Attribute("Include")!.Value)["Provenance.".Length..]);
        Assert.Empty(references.Except(allowed));
    }

    [Theory]
    [InlineData("Provenance.Numerics")]
    [InlineData("Provenance.Evolution")]
    [InlineData("Provenance.Marine")]
    public void The_core_does_no_input_or_output_and_reads_no_clock(string assembly) => Assert.Empty(TypesUsedBy(assembly).Intersect(
    [
        "System.IO.File", "System.IO.FileStream", "System.IO.Directory", "System.Console", "System.Diagnostics.Process", "System.Net.Http.HttpClient",
        "System.DateTime", "System.DateTimeOffset", "System.TimeProvider", "System.Diagnostics.Stopwatch",
    ]));

    [Theory]
    [InlineData("Provenance.Api")]
    [InlineData("Provenance.Web")]
    [InlineData("provenance")]
    public void Routes_and_commands_reach_the_database_only_through_requests(string assembly) =>
        Assert.DoesNotContain(TypesUsedBy(assembly),
            type => type.StartsWith("Npgsql", StringComparison.Ordinal) || type.StartsWith("Marten", StringComparison.Ordinal));

    /// <summary>.editorconfig states the limit, but dotnet format does not check it.</summary>
    [Theory]
    [InlineData("src")]
    [InlineData("tests")]
    [InlineData("benchmarks")]
    public void No_line_is_longer_than_160_characters(string folder) => Assert.Empty(
        from file in Directory.EnumerateFiles(Repository.PathOf(folder), "*.cs", SearchOption.AllDirectories)
        where !Path.GetRelativePath(Repository.Root, file).Split(Path.DirectorySeparatorChar).Intersect(["bin", "obj"]).Any()
        from line in File.ReadLines(file).Index()
        where line.Item.Length > 160
        select $"{file}:{line.Index + 1}");

    private static List<string> TypesUsedBy(string assembly)
    {
        using var file = new PEReader(File.OpenRead(Path.Combine(AppContext.BaseDirectory, $"{assembly}.dll")));
        var metadata = file.GetMetadataReader();
        return [.. metadata.TypeReferences.Select(metadata.GetTypeReference)
            .Select(type => $"{metadata.GetString(type.Namespace)}.{metadata.GetString(type.Name)}")];
    }
}
