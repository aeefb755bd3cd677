using System.Diagnostics;
using Provenance.Studies.Store.Postgres;
using Page = Provenance.Studies.Tests.Manual.Page;

namespace Provenance.Studies.Tests.Installing;

/// <summary>The C# of the manual, with each page as a program that compiles against the packed library alone. One build serves all.</summary>
public sealed class ManualPrograms(Packages packages, string folder)
{
    private static readonly string[] Pages = ["library", "extending", "marten"];

    private Task? building;

    public async Task<ProcessStartInfo> Start(string page, DatabaseLocation database, params string[] arguments)
    {
        await (building ??= Build());
        var start = Packages.Start(folder, "dotnet", [$"{page}/bin/Debug/net10.0/{page}-page.dll", .. arguments]);
        start.Environment["PROVENANCE_DATABASE"] = database.Url;
        start.Environment["LC_ALL"] = "de_DE.UTF-8";
        return start;
    }

    /// <returns>What it printed.</returns>
    public async Task<string> Run(string page, DatabaseLocation database, params string[] arguments) =>
        (await Executable.Run(await Start(page, database, arguments))).Succeeded().Output;

    private async Task Build()
    {
        foreach (var page in Pages)
        {
            Directory.CreateDirectory(Path.Combine(folder, page));
            foreach (var (i, code) in Page.Named($"{page}.md").Blocks("csharp").Index())
                Write($"{page}/Block{i + 1}.cs", code);
            Write($"{page}/{page}-page.csproj", $"""
                <Project Sdk="Microsoft.NET.Sdk">
                  <PropertyGroup>
                    <OutputType>Exe</OutputType><TargetFramework>net10.0</TargetFramework><ImplicitUsings>enable</ImplicitUsings>
                    <Nullable>enable</Nullable><TreatWarningsAsErrors>true</TreatWarningsAsErrors>
                    <RestoreAdditionalProjectSources>{packages.Feed}</RestoreAdditionalProjectSources><NuGetAudit>false</NuGetAudit>
                  </PropertyGroup>
                  <ItemGroup><PackageReference Include="Provenance.Library" Version="{packages.Version}" GeneratePathProperty="true" /></ItemGroup>
                </Project>
                """);
        }
        Write("all.slnx", $"<Solution>{string.Concat(Pages.Select(page => $"<Project Path='{page}/{page}-page.csproj' />"))}</Solution>");
        await Packages.Run(folder, "dotnet", "build");

        // Each run of the tests has a version of its own, which would stay in NuGet's cache for good.
        var cached = await Packages.Run(folder, "dotnet", "msbuild", "library", "-getProperty:PkgProvenance_Library");
        Directory.Delete(cached.Output.Trim(), recursive: true);
    }

    private void Write(string name, string text) => File.WriteAllText(Path.Combine(folder, name), text);
}
