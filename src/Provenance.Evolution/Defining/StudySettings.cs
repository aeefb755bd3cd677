using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using System.Text.Json.Nodes;
using Provenance.Evolution.Decisions;

namespace Provenance.Evolution.Defining;

/// <summary>The sections of a study file that enter the fingerprint.</summary>
public record StudySettings
{
    [Description("Fixes every random draw. If it is left out, one is drawn and recorded."), Range(0.0, StudyDefinition.LargestSeed)]
    public long? Seed { get; init; }

    [Description("What to optimise: its type, and that type's settings.")]
    public required JsonObject Problem { get; init; }

    [Description("How to search: its type, and that type's settings. By default nsga2.")]
    public JsonObject? Algorithm { get; init; }

    [Description("Narrows, fixes or codes the problem's variables, by name.")]
    public IReadOnlyDictionary<string, Narrowing>? Variables { get; init; }

    [Description("Designs that enter the first generation, each a value for every variable and perhaps its results; "
        + "or the name of a CSV file of them; or { study: NAME } for that study's front.")]
    public IReadOnlyList<JsonObject>? Start { get; init; }
}
