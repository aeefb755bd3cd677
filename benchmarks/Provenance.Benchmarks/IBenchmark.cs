namespace Provenance.Benchmarks;

/// <summary>One measurement. Every implementation in this assembly is found and offered by name.</summary>
internal interface IBenchmark
{
    string Name { get; }

    string Description { get; }

    /// <summary>Measures, and writes the result as Markdown.</summary>
    Task Run(TextWriter report);
}
