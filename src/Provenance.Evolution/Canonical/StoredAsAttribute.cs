using System.Collections.Concurrent;
using System.Reflection;

namespace Provenance.Evolution.Canonical;

/// <summary>An event's name in databases and bundles. It never changes.</summary>
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
public sealed class StoredAsAttribute(string name) : Attribute
{
    internal const int LongestName = 100;

    /// <summary>Reading an attribute takes longer than writing an event.</summary>
    private static readonly ConcurrentDictionary<Type, string?> Cache = new();

    public string Name { get; } = name;

    internal static string? Find(Type type) =>
        Cache.GetOrAdd(type, static type => type.GetCustomAttribute<StoredAsAttribute>()?.Name);

    internal static string NameOf(Type type) =>
        Find(type) ?? throw new InvalidOperationException($"The event {type.Name} has no [StoredAs] name.");
}
