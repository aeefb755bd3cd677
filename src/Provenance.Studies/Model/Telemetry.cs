using System.Diagnostics;
using System.Diagnostics.Metrics;
using System.Reflection;

namespace Provenance.Studies.Model;

/// <summary>Spans and counters for OpenTelemetry. They cost nothing while no one listens.</summary>
public static class Telemetry
{
    public const string Name = "Provenance";

    private static readonly Meter Meter = new(Name);

    /// <summary>The executable's version, with its commit where the build knew it.</summary>
    public static string Build { get; } =
        VersionedAssembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;

    internal static ActivitySource Activities { get; } = new(Name);

    internal static Counter<long> Decisions { get; } =
        Meter.CreateCounter<long>("provenance.decisions", "{event}", "Decisions committed.");

    internal static Counter<long> Evaluations { get; } =
        Meter.CreateCounter<long>("provenance.evaluations", "{evaluation}", "Evaluations finished.");

    /// <summary>Only the executable knows its commit. In a library user's program, this assembly stands in.</summary>
    private static Assembly VersionedAssembly =>
        Assembly.GetEntryAssembly() is { } entry && entry.GetName().Name == "provenance"
            ? entry
            : typeof(Telemetry).Assembly;
}
