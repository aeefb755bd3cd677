using Microsoft.AspNetCore.Components;
using Provenance.Evolution.Problems;
using Provenance.Studies.Model;
using Provenance.Studies.Queries.Exploring;

namespace Provenance.Web.Serving;

/// <summary>A component that loads what it shows and then renders, once.</summary>
public abstract class View : ComponentBase
{
    [CascadingParameter]
    public Visit Visit { get; set; } = null!;

    protected Address Address => Visit.Address;

    protected StudySummary Study => Visit.Study!;

    protected ProblemShape Shape => Study.Shape!;

    protected string StudyId => $"{Study.Study}";

    protected string StudyPath => PathOf(null);

    protected IReadOnlyList<Quantity> Objectives => [.. Visit.Quantities.Where(quantity => quantity.Role == QuantityRole.Objective)];

    public override async Task SetParametersAsync(ParameterView parameters)
    {
        parameters.SetParameterProperties(this);
        await Load();
        StateHasChanged();
    }

    protected static bool IsUnderWay(StudySummary study) => study.Status is StudyStatus.Running or StudyStatus.Queued;

    /// <summary>As it stands in a URL or a class name.</summary>
    protected static string Word(Enum value) => value.ToString().ToLowerInvariant();

    protected static string Moment(DateTime utc) => $"{utc:yyyy-MM-dd HH:mm} UTC";

    /// <param name="stage">Another study, to which the variant belongs.</param>
    protected string VariantPath(int variant, Guid? stage = null) => $"{PathOf(stage)}/variants/{variant}";

    /// <summary>The path of an earlier stage; for null, of this study.</summary>
    protected string PathOf(Guid? stage) => $"/studies/{stage ?? Study.Study}";

    protected virtual Task Load() => Task.CompletedTask;
}
