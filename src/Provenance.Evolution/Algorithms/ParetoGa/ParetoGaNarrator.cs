using Provenance.Evolution.Audit;
using Provenance.Evolution.Decisions;

namespace Provenance.Evolution.Algorithms.ParetoGa;

/// <summary>Tells of ranks, niches, phantoms, wheels and species, and gathers the many steps in which a member merely stayed.</summary>
internal sealed class ParetoGaNarrator(Dossier dossier) : Narrator(dossier)
{
    private string? Species => Space.SpeciesOf(Space.Layout.Adopt(Dossier.Birth.Variables).Numbers);

    protected override IEnumerable<(string Topic, string Text)> Tell(Decision decision) => (decision, Species) switch
    {
        (Birth, { } species) => [.. base.Tell(decision), ("species", $"It is of the species {species}{Latent(species)}.")],
        (ParentsSelected { Contests: [var first, var mate] }, { } species) =>
        [
            ("selection", Tell(first)),
            ("selection", mate.Winner == first.Winner
                ? $"No other member was of the species {species}, so {first.Winner} was its own mate."
                : $"Its mate came from the others of the species {species}. {Tell(mate)}"),
        ],
        _ => base.Tell(decision),
    };

    protected override IEnumerable<string> Figures(Standing standing)
    {
        foreach (var figure in base.Figures(standing))
            yield return figure;
        if (standing.NicheCount is { } neighbours)
            yield return $"niche count {neighbours}";
        if (standing.Phantoms is { } phantoms)
            yield return Words.Count(phantoms, "phantom dominator");
        if (standing.Score is { } score)
            yield return $"score {score}";
    }

    protected override string Tell(Contest contest)
    {
        if (contest.Rule == Rules.Roulette)
            return base.Tell(contest);
        var winner = contest.Contestants.First(contestant => contestant.Variant == contest.Winner);
        var rivals = contest.Contestants.Where(contestant => contestant.Variant != contest.Winner).ToList();
        return $"Parent {Describe(winner)} won {Tournament(contest.Rule, rivals, won: true)}.";
    }

    protected override IEnumerable<Statement> TellFates()
    {
        var fates = Dossier.Fates;
        for (int first = 0, end = 1; first < fates.Count; first = end++)
        {
            var fate = fates[first];
            while (end < fates.Count && fate.Standing.Rule is ParetoGaRules.Kept or ParetoGaRules.Spared && fates[end].Standing.Rule == fate.Standing.Rule)
                end++;
            var last = fates[end - 1];
            var when = last == fate ? $"in generation {fate.Generation}" : $"from generation {fate.Generation} to {last.Generation}";
            var text = fate.Standing.Rule switch
            {
                ParetoGaRules.Newborn => $"It joined the population {when}, as every newborn does.",
                ParetoGaRules.Kept => $"It stayed {when}: others were picked to make room.",
                ParetoGaRules.Spared => $"It was spared {when}, as one of the last two of the species {Species}.",
                _ => Tell(fate),
            };
            yield return new Statement(fate.Survived ? "survival" : "removal", text, [.. fates.Take(first..end).Select(told => told.Event)]);
        }
    }

    protected override string Tell(Fate fate)
    {
        var removal = $"It was removed in generation {fate.Generation} ({string.Join(", ", Figures(fate.Standing))})";
        return fate.Standing switch
        {
            { Rivals: { } rivals, Rule: { } rule } => $"{removal}: it lost {Tournament(rule, rivals, won: false)}.",
            { Share: { } share, Draw: { } draw } => $"{removal}: the roulette of inverse ranks picked it, with "
                + $"{Words.Figure(100 * share, 3)} % of the wheel and a draw of {Words.Figure(draw, 4)}.",
            _ => base.Tell(fate),
        };
    }

    private string Tournament(string rule, IReadOnlyList<Standing> rivals, bool won)
    {
        if (rivals.Count == 0)
            return "a tournament that no other member could enter";
        var reason = (rule, won) switch
        {
            (Rules.Feasibility, true) => "the evaluations of all the others had failed",
            (Rules.Feasibility, false) => "only its evaluation had failed",
            (ParetoGaRules.Score, _) => $"its score, which is its rank among them plus its phantoms, was the {(won ? "lowest" : "highest")}",
            (ParetoGaRules.Niche, _) => $"of those level on score, its niche was the {(won ? "emptiest" : "fullest")}",
            _ => "of those level on score and niche count, it was drawn first",
        };
        var sorted = rivals.OrderBy(rival => rival.Score ?? long.MaxValue).ThenBy(rival => rival.NicheCount);
        return $"a tournament of {rivals.Count + 1}: {reason}. Next came {Describe(won ? sorted.First() : sorted.Last())}";
    }

    private string Latent(string species) =>
        Space.Variables.Where((_, gene) => !Space.IsActive(gene, species)).Select(variable => variable.Name).ToList() is { Count: > 0 } latent
            ? $", in which {Words.List(latent)} {(latent.Count == 1 ? "is" : "are")} latent"
            : "";
}
