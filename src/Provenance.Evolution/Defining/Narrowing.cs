using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using Provenance.Evolution.Designs;
using Provenance.Evolution.Problems;
using Provenance.Evolution.Settings;

namespace Provenance.Evolution.Defining;

/// <summary>A study's own limits on one of its problem's variables.</summary>
public sealed record Narrowing
{
    public double? Min { get; init; }

    public double? Max { get; init; }

    [Description("Fixes the variable at this value.")]
    public string? Value { get; init; }

    [Description("Keeps only these values of a choice.")]
    public IReadOnlyList<string>? Values { get; init; }

    [Description("Lets the variable take only 2^bits evenly spaced values."), Range(1, Variable.MostBits)]
    public int? Bits { get; init; }

    /// <param name="narrowings">By the variables' names, as they were typed.</param>
    /// <exception cref="InvalidSettingsException">One names no variable, would widen its variable, or does not suit its type.</exception>
    internal static ProblemShape Apply(ProblemShape shape, IReadOnlyDictionary<string, Narrowing>? narrowings)
    {
        var variables = shape.Variables.ToList();
        var names = variables.ConvertAll(variable => variable.Name);
        foreach (var (typed, narrowing) in narrowings ?? new Dictionary<string, Narrowing>())
        {
            var position = Suggestion.Match(typed, names) is { } name
                ? names.IndexOf(name)
                : throw new InvalidSettingsException(typed, $"{Suggestion.Quote(typed)} is not a variable of the problem. {Suggestion.For(typed, names)}");
            variables[position] = Definer.Section(typed, () => narrowing.Apply(variables[position]));
        }

        var species = variables.Find(variable => variable.Species == true)?.Values;
        return shape with { Variables = variables.ConvertAll(variable => variable with { OnlyFor = variable.OnlyFor?.Intersect(species ?? []).ToList() }) };
    }

    private Variable Apply(Variable variable)
    {
        if (Value is not null && this is not { Min: null, Max: null, Values: null, Bits: null })
            throw new InvalidSettingsException("value", "A fixed value leaves nothing else to set.");
        return variable.Values is { } labels ? ApplyToChoice(variable, labels) : ApplyToNumber(variable);
    }

    private Variable ApplyToChoice(Variable variable, IReadOnlyList<string> labels)
    {
        if (this is not { Min: null, Max: null, Bits: null })
            throw new InvalidSettingsException("", $"\"{variable.Name}\" is a choice: give a value, or the values to keep.");
        var kept = Value is not null ? [Read(variable, "value", Value)] : Values?.Select(label => Read(variable, "values", label)).ToList();
        return variable with { Values = [.. labels.Where((_, position) => kept?.Contains(position) != false)] };
    }

    private Variable ApplyToNumber(Variable variable)
    {
        if (Values is not null)
            throw new InvalidSettingsException("values", $"\"{variable.Name}\" is a number: give min and max, or a value.");
        if (Bits is not null && variable.Type == VariableType.Integer)
            throw new InvalidSettingsException("bits", $"\"{variable.Name}\" is an integer, and its code is as long as its range needs.");

        // New bounds need not lie on the old code's values.
        var domain = Domain.Of(variable);
        var range = variable.Type == VariableType.Binary && variable.Bits > 1 ? Variable.Continuous(variable.Name, domain.Lower, domain.Upper) : variable;
        double Bound(string field, double? given, double old) =>
            Value is not null ? Read(range, "value", Value) : given is null ? old : Read(range, field, $"{given}");
        var min = Bound("min", Min, domain.Lower);
        var max = Bound("max", Max, domain.Upper);
        return min > max
            ? throw new InvalidSettingsException("min", $"The min of \"{variable.Name}\", {min}, is above its max, {max}.")
            : variable with { Min = min, Max = max, Bits = Bits ?? variable.Bits, Type = Bits is null ? variable.Type : VariableType.Binary };
    }

    private static double Read(Variable variable, string field, string text) =>
        DesignReader.ReadValue(variable, text, out var gene) is { } fault ? throw new InvalidSettingsException(field, fault) : gene;
}
