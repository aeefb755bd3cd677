using Provenance.Evolution.Problems;
using Provenance.Evolution.Settings;

namespace Provenance.Marine.Studies.Problems.Common;

/// <summary>The results of a problem from which its setting <c>objectives</c> chooses.</summary>
/// <param name="problem">Its type, for messages.</param>
internal sealed class ObjectiveChoice(string problem, params Objective[] offered)
{
    private readonly string[] names = Array.ConvertAll(offered, objective => objective.Name);

    public IEnumerable<SettingError> Check(IReadOnlyList<string> chosen)
    {
        foreach (var (i, typed) in chosen.Index().Where(entry => Suggestion.Match(entry.Item, names) is null))
        {
            yield return new(
                $"objectives[{i}]",
                $"{Suggestion.Quote(typed)} is not an objective of {problem}. {Suggestion.For(typed, names)}");
        }
    }

    /// <param name="chosen">Names that have passed <see cref="Check"/>.</param>
    public Objective[] Named(IReadOnlyList<string> chosen) =>
        [.. chosen.Select(typed => offered[Array.IndexOf(names, Suggestion.Match(typed, names))])];
}
