using Provenance.Evolution.Decisions;
using Provenance.Evolution.Designs;
using Provenance.Evolution.Settings;
using Provenance.Numerics;

namespace Provenance.Evolution.Operators;

/// <summary>Turns copies of two parents' genes into their children's, in place. It draws from <paramref name="draws"/> only.</summary>
/// <returns>An event of its own, or null.</returns>
public delegate OperatorNote? Cross<in TSettings>(TSettings settings, DesignSpace space, double[] first, double[] second, Draws draws);

/// <summary>Changes a child's genes in place. It draws from <paramref name="draws"/> only.</summary>
/// <returns>An event of its own, or null.</returns>
public delegate OperatorNote? Mutate<in TSettings>(TSettings settings, DesignSpace space, double[] genes, Draws draws);

/// <summary>A user's crossover, which a genetic algorithm's <c>crossover</c> setting can name.</summary>
public sealed record CrossoverKind : Kind
{
    private readonly Cross<object> cross;

    private CrossoverKind(string type, int revision, string description, Type settingsType, Cross<object> cross)
        : base(type, revision, description, settingsType) => this.cross = cross;

    /// <param name="cross">Each gene that it changes then goes to the nearest value that its variable can take.</param>
    public static CrossoverKind Of<TSettings>(string type, int revision, string description, Cross<TSettings> cross) =>
        new(type, revision, description, typeof(TSettings),
            (settings, space, first, second, draws) => cross((TSettings)settings, space, first, second, draws));

    internal ICrossover Create(Component component, DesignSpace space) => new OwnCrossover(Type, cross, SettingsOf(component), space);
}

/// <summary>A user's mutation, which a genetic algorithm's <c>mutation</c> setting can name.</summary>
public sealed record MutationKind : Kind
{
    private readonly Mutate<object> mutate;

    private MutationKind(string type, int revision, string description, Type settingsType, Mutate<object> mutate)
        : base(type, revision, description, settingsType) => this.mutate = mutate;

    /// <param name="mutate">Each gene that it changes then goes to the nearest value that its variable can take.</param>
    public static MutationKind Of<TSettings>(string type, int revision, string description, Mutate<TSettings> mutate) =>
        new(type, revision, description, typeof(TSettings),
            (settings, space, genes, draws) => mutate((TSettings)settings, space, genes, draws));

    internal IMutation Create(Component component, DesignSpace space) => new OwnMutation(Type, mutate, SettingsOf(component), space);
}
