using Provenance.Evolution.Designs;
using Provenance.Studies.Reading;
using Provenance.Studies.Store;
using Provenance.Studies.Variants;

namespace Provenance.Studies.Exploring;

/// <summary>How each variable was spread in the population, at up to 60 generations from the first to the latest.</summary>
public sealed record GetVariableHistory(string Study) : IRequest<IReadOnlyList<VariableHistory>>;

/// <param name="Generations">Without those in which the variable was latent in every member.</param>
public sealed record VariableHistory(Variable Variable, IReadOnlyList<VariableSpread> Generations);

/// <param name="Shares">For a choice, the share of the members that had each value.</param>
public sealed record VariableSpread(int Generation, double Min, double LowerQuartile, double Median, double UpperQuartile, double Max, IReadOnlyList<double> Shares);

internal sealed class GetVariableHistoryHandler(Database database) : IRequestHandler<GetVariableHistory, IReadOnlyList<VariableHistory>>
{
    private const int MostGenerations = 60;

    public async Task<IReadOnlyList<VariableHistory>> Handle(GetVariableHistory request, CancellationToken cancel)
    {
        var study = await database.FindStudy(request.Study, cancel);
        var ends = await database.Column<int>($"select evaluations from provenance.generations where study = {study.Key} order by evaluations", cancel);
        var spreads = study.Shape.Variables.Select(_ => new List<VariableSpread>()).ToList();
        foreach (var generation in await database.GenerationsWhere(study, $"evaluations = any({Thinning.Evenly(ends, MostGenerations).ToArray()}) order by evaluations", cancel))
        {
            var members = await database.Variants(study, generation.Survivors, cancel);
            foreach (var (gene, variable) in study.Shape.Variables.Index())
            {
                var values = members.Where(member => study.Space.IsActive(gene, study.Space.SpeciesOf(member.Variables.Numbers))).Select(member => member.Variables[gene]).ToList();
                if (values.Count == 0)
                    continue;
                spreads[gene].Add(new VariableSpread(
                    generation.Generation, values.Min(), Typical.Quantile(values, 0.25), Typical.Quantile(values, 0.5), Typical.Quantile(values, 0.75), values.Max(),
                    [.. (variable.Values ?? []).Select((_, level) => values.Count(value => value == level) / (double)values.Count)]));
            }
        }
        return [.. study.Shape.Variables.Zip(spreads, (variable, generations) => new VariableHistory(variable, generations))];
    }
}
