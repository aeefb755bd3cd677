using Provenance.Evolution.Decisions;
using Provenance.Evolution.Designs;
using Provenance.Evolution.Searching;
using Provenance.Evolution.Settings;
using Provenance.Numerics;

namespace Provenance.Evolution.Operators;

/// <summary>Makes the crossover or mutation that an algorithm's settings name.</summary>
public static class OwnOperators
{
    /// <summary>The names under which the built-in operators are recorded.</summary>
    internal static IReadOnlyList<string> BuiltInNames { get; } = ["sbx", "single-point", "polynomial", "bit-flip"];

    public static ICrossover Create(this Part<CrossoverKind> part, DesignSpace space) =>
        ((CrossoverKind)part.Kind).Create(part.Component, space);

    public static IMutation Create(this Part<MutationKind> part, DesignSpace space) =>
        ((MutationKind)part.Kind).Create(part.Component, space);

    /// <summary>A setting of a built-in operator must not be ignored in silence when another operator takes its place.</summary>
    internal static void RefuseUnused(this Part? part, string setting, bool isChanged)
    {
        if (part is not null && isChanged)
            throw new InvalidSettingsException(setting, $"It has no effect on \"{part.Kind.Type}\", which has settings of its own.");
    }

    /// <summary>Moves each changed gene to the nearest value that its variable can take.</summary>
    internal static void Snap(DesignSpace space, string name, double[] before, double[] genes)
    {
        for (var gene = 0; gene < genes.Length; gene++)
        {
            if (!double.IsFinite(genes[gene]))
                throw new ContractException($"\"{name}\" set \"{space.Layout.Names[gene]}\" to {genes[gene]}.");
            genes[gene] = genes[gene] == before[gene] ? before[gene] : space.Domains[gene].Snap(genes[gene]);
        }
    }
}

/// <summary>Records what a user's crossover did by comparing the genes before and after, so the record cannot misstate it.</summary>
internal sealed class OwnCrossover(string name, Cross<object> cross, object settings, DesignSpace space) : ICrossover
{
    public string Name => name;

    public OperatorNote? LastNote { get; private set; }

    public ParentsCrossed Cross(double[] first, double[] second, Draws draws, ParentsCrossed record)
    {
        double[] firstParent = [.. first];
        double[] secondParent = [.. second];
        LastNote = cross(settings, space, first, second, draws);
        OwnOperators.Snap(space, name, firstParent, first);
        OwnOperators.Snap(space, name, secondParent, second);

        List<string>? blended = null, exchanged = null;
        for (var gene = 0; gene < first.Length; gene++)
        {
            if (first[gene] == firstParent[gene] && second[gene] == secondParent[gene])
                continue;
            if (first[gene] == secondParent[gene] && second[gene] == firstParent[gene])
                (exchanged ??= []).Add(space.Layout.Names[gene]);
            else
                (blended ??= []).Add(space.Layout.Names[gene]);
        }
        return record with { Blended = blended, Exchanged = exchanged };
    }
}

/// <summary>Records what a user's mutation did by comparing the genes before and after.</summary>
internal sealed class OwnMutation(string name, Mutate<object> mutate, object settings, DesignSpace space) : IMutation
{
    public string Name => name;

    public OperatorNote? LastNote { get; private set; }

    public IReadOnlyList<GeneChange> Mutate(double[] genes, Draws draws)
    {
        double[] before = [.. genes];
        LastNote = mutate(settings, space, genes, draws);
        OwnOperators.Snap(space, name, before, genes);

        var changed = Enumerable.Range(0, genes.Length).Where(gene => genes[gene] != before[gene]);
        return [.. changed.Select(gene => new GeneChange(space.Layout.Names[gene], before[gene], genes[gene]))];
    }
}
