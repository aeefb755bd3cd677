using System.Text.Json.Nodes;
using Provenance.Evolution.Designs;
using Provenance.Evolution.Problems;
using Provenance.Marine.Studies.Problems;
using Provenance.Numerics;

namespace Provenance.Benchmarks.Solvers;

internal static class BuiltIn
{
    public static Problem Problem(string type, JsonObject? settings = null)
    {
        var kind = MarineCatalogs.All.Problems.Latest(type);
        return kind.Create(kind.Resolve(settings));
    }

    /// <summary>Drawn evenly from the problem's space; the same ones for the same purpose.</summary>
    public static List<NamedValues> RandomDesigns(this Problem problem, string purpose, int count)
    {
        var space = new DesignSpace(problem.Shape.Variables);
        return [.. Enumerable.Range(0, count).Select(i => space.Layout.With(space.Draw(new Draws(1, purpose, i))))];
    }
}
