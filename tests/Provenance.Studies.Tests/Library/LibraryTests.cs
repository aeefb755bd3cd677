using System.Diagnostics;
using System.Text.RegularExpressions;
using Provenance.Library;
using Provenance.Studies.Tests.Simulating;
using Provenance.Studies.Verifying;

namespace Provenance.Studies.Tests.Library;

public class LibraryTests(Postgres postgres)
{
    private readonly App app = postgres.App;

    private static Dictionary<string, double> Evaluate(Design design) => Rig.Results(design["x"], design["n"], design.Choice("kind"));

    private Study Wing(int evaluations = 12) => new Study("wing") { Seed = 3, Evaluations = evaluations, Algorithm = "population: 6", Workers = 2, Database = app.Location.Url }
        .Continuous("x", 0, 1).Integer("n", 1, 5).Choice("kind", "a", "37").Minimize("f").Maximize("g").Constrain("c", max: 4);

    [Fact]
    public async Task A_study_that_is_extended_has_the_fingerprint_of_its_study_file()
    {
        var begun = await Wing(evaluations: 7).RunAsync(Evaluate);
        var result = await Wing().ResumeAsync($"{begun.Id}", Evaluate);

        Assert.Equal((true, 12, await Rig.Fingerprint(app)), (result.IsComplete, result.Evaluations, result.Fingerprint));
        Assert.NotEmpty(result.Front);
        Assert.All(result.Front, variant => Assert.Equal(Evaluate(variant.Design).OrderBy(pair => pair.Key), variant.Results.OrderBy(pair => pair.Key)));
        await Assert.ThrowsAsync<StudyException>(() => Wing().Minimize("twice").ResumeAsync($"{begun.Id}", Evaluate));
    }

    [Fact]
    public async Task A_wrong_study_or_a_function_that_always_throws_is_an_exception_with_the_cause()
    {
        Assert.Contains("\"y\"", (await Assert.ThrowsAsync<StudyException>(() => Wing().Continuous("y", 2, 1).RunAsync(Evaluate))).Message, StringComparison.Ordinal);
        Assert.Contains("no value named \"span\"", (await Assert.ThrowsAsync<StudyException>(() => Wing().RunAsync(design => new() { ["f"] = design["span"] }))).Message, StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_program_in_the_docs_runs_on_the_package_alone_under_a_locale_with_decimal_commas()
    {
        using var folder = new Scratch();
        var version = $"0.0.0-test{Guid.NewGuid():N}";
        async Task<string> Dotnet(params string[] arguments) => (await Executable.Run(new ProcessStartInfo("dotnet", arguments)
        {
            WorkingDirectory = folder.Path,
            Environment = { ["PROVENANCE_DATABASE"] = app.Location.Url, ["LC_ALL"] = "de_DE.UTF-8", ["MSBUILDDISABLENODEREUSE"] = "1" },
        })).Succeeded().Output;

        await Dotnet("pack", Repository.PathOf("src/Provenance.Library"), "--no-build", "-p:BuildProjectReferences=false", $"-p:PackageVersion={version}", "-o", "feed");
        folder.Write("Program.cs", Regex.Match(File.ReadAllText(Repository.PathOf("docs/library.md")), "```csharp\n(.*?)```", RegexOptions.Singleline).Groups[1].Value);
        folder.Write("user.csproj", $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <OutputType>Exe</OutputType><TargetFramework>net10.0</TargetFramework><ImplicitUsings>enable</ImplicitUsings><RestoreAdditionalProjectSources>feed</RestoreAdditionalProjectSources>
                <NuGetAudit>false</NuGetAudit>
              </PropertyGroup>
              <ItemGroup><PackageReference Include="Provenance.Library" Version="{version}" GeneratePathProperty="true" /></ItemGroup>
              <Target Name="LeaveNoCopy" AfterTargets="Build"><RemoveDir Directories="$(PkgProvenance_Library)" /></Target>
            </Project>
            """);
        await Dotnet("build", "-o", "out");

        var printed = await Dotnet("out/user.dll");
        var verification = await app.Send(new VerifyStudy("beam"));
        Assert.Equal((true, 2000), (verification.Verified, verification.Evaluations));
        Assert.EndsWith($"fingerprint {verification.Fingerprint}\n", printed, StringComparison.Ordinal);
    }
}
