using Provenance.Studies.Queries.Exploring;
using Provenance.Web.Serving;

namespace Provenance.Web.Figures;

/// <summary>What a scatter of variants shows, as its URL says. A name that the study lacks falls back to the default.</summary>
internal sealed record ScatterOptions(Quantity X, Quantity Y, Quantity? Z, Quantity? Colour, IReadOnlyList<Place> Places, bool Boundary, bool Printed)
{
    public IEnumerable<Quantity> Axes => Z is null ? [X, Y] : [X, Y, Z];

    /// <summary>An outline lies in the plane of two objectives.</summary>
    public bool CanOutline => Z is null && X != Y && Axes.All(axis => axis.Role == QuantityRole.Objective);

    public static ScatterOptions Of(Visit visit)
    {
        var address = visit.Address;
        var study = visit.Study!;
        var all = visit.Quantities;
        Quantity? Named(string parameter) => all.FirstOrDefault(quantity => quantity.Key == address.Text(parameter));

        var single = study.Shape!.Objectives.Count == 1;
        var speciesName = study.Shape.Variables.FirstOrDefault(variable => variable.Species == true)?.Name;
        var species = all.FirstOrDefault(quantity => quantity.Role == QuantityRole.Variable && quantity.Name == speciesName);
        // A front of one point, or of none, says little by itself.
        var shown = address.All("show") is { Count: > 0 } asked ? asked
            : ["printed", .. single ? ["dominated"] : Array.Empty<string>(), .. study.Feasible == 0 ? ["infeasible", "failed"] : Array.Empty<string>()];
        return new ScatterOptions(
            Named("x") ?? (single ? Quantity.Number : all[0]), Named("y") ?? all[single ? 0 : 1], Named("z"),
            address.Text("colour") is null ? species : Named("colour"),
            [.. Enum.GetValues<Place>().Where(place => place == Place.Front || shown.Contains($"{place}", StringComparer.OrdinalIgnoreCase))],
            shown.Contains("boundary"), shown.Contains("printed"));
    }
}
