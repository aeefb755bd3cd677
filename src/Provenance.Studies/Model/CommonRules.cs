using FluentValidation;
using Provenance.Evolution.Decisions;
using Provenance.Evolution.Settings;

namespace Provenance.Studies.Model;

/// <summary>Rules that several requests share. Each lets null pass.</summary>
internal static class CommonRules
{
    public static void BeSeed<T>(this IRuleBuilder<T, long?> rule) =>
        rule.InclusiveBetween(0, StudyDefinition.LargestSeed)
            .WithMessage($"A seed is a whole number from 0 to {StudyDefinition.LargestSeed}.");

    public static void BeEvaluations<T>(this IRuleBuilder<T, int?> rule) =>
        rule.InclusiveBetween(1, Limits.Evaluations)
            .WithMessage($"A study has from 1 to {Limits.Evaluations} evaluations.");

    public static void BeWorkers<T>(this IRuleBuilder<T, int?> rule) =>
        rule.InclusiveBetween(1, Limits.Workers).WithMessage($"The number of workers is from 1 to {Limits.Workers}.");

    public static void BeName<T>(this IRuleBuilder<T, string?> rule) =>
        rule.Must(name => name is null || StudyNames.IsValid(name)).WithMessage(StudyNames.Rule);

    /// <summary>This one does not let null pass.</summary>
    public static void BeText<T>(this IRuleBuilder<T, string?> rule) => rule
        .Must(text => !string.IsNullOrWhiteSpace(text) && text.Length <= Limits.TextLength && Scalars.IsStorable(text))
        .WithMessage($"Give a text of 1 to {Limits.TextLength} characters, without U+0000.");
}
