using Mono.Cecil;

namespace Provenance.Studies.Tests.Folders;

/// <summary>A type's use of a type in another folder. Folders are given as namespaces.</summary>
internal sealed record FolderUse(string Folder, string Type, string UsedFolder, string UsedType)
{
    public override string ToString() => $"{Folder}.{Type} uses {UsedFolder}.{UsedType}";
}

/// <summary>Which folders of a compiled project use which. A folder and its subfolder count as two.</summary>
internal sealed class FolderGraph
{
    /// <param name="root">Only this namespace and those within it are read.</param>
    public FolderGraph(string assembly, string root)
    {
        using var module = ModuleDefinition.ReadModule(Path.Combine(AppContext.BaseDirectory, $"{assembly}.dll"));
        var types = module.Types
            .Where(type => $"{type.Namespace}.".StartsWith($"{root}.", StringComparison.Ordinal))
            .ToDictionary(type => type.FullName);
        Assert.NotEmpty(types);

        var uses =
            from type in types.Values
            from used in TypeUses.Of(type)
            where used.Namespace != type.Namespace && types.ContainsKey(used.FullName)
            select new FolderUse(type.Namespace, type.Name, used.Namespace, used.Name);
        Uses = [.. uses.Distinct()];
    }

    public IReadOnlyList<FolderUse> Uses { get; }

    /// <summary>
    /// Describes the shortest cycle through each folder that lies on one, with the types that make it.
    /// </summary>
    public List<string> Cycles()
    {
        var usedBy = Uses.ToLookup(use => use.Folder, use => use.UsedFolder);
        return
        [
            .. usedBy.Select(folder => ShortestCycle(folder.Key, usedBy))
                .OfType<string[]>()
                .DistinctBy(cycle => string.Join(' ', cycle.Distinct().Order(StringComparer.Ordinal)))
                .Select(Describe),
        ];
    }

    private static string[]? ShortestCycle(string start, ILookup<string, string> usedBy)
    {
        var paths = new Queue<string[]>([[start]]);
        var seen = new HashSet<string>();
        while (paths.TryDequeue(out var path))
        {
            foreach (var next in usedBy[path[^1]].Where(seen.Add))
            {
                if (next == start) return [.. path, next];
                paths.Enqueue([.. path, next]);
            }
        }
        return null;
    }

    private string Describe(string[] cycle)
    {
        var uses =
            from step in cycle.Zip(cycle.Skip(1))
            from use in Uses
            where use.Folder == step.First && use.UsedFolder == step.Second
            select $"\n  {use}";
        return string.Join(" -> ", cycle) + string.Concat(uses);
    }
}
