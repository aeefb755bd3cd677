using System.Text.Json.Nodes;
using FluentValidation;
using Provenance.Studies.Evaluators;
using Provenance.Studies.Lifecycle.Running;
using Provenance.Studies.Model;

namespace Provenance.Studies.Lifecycle;

/// <summary>A person steers a study, whether or not it is running. Nothing is edited: each step is a new event.</summary>
public abstract record Intervene(string Study, string Reason, string Author) : IRequest<Intervention>
{
    public const string NoReason = "No reason was given.";

    /// <summary>Where set, a server with these means is asked to evaluate what needs it. Otherwise the caller sends <see cref="RunStudy"/>.</summary>
    public EvaluationSetup? Server { get; init; }
}

/// <summary>Takes a wrong result out of force, under every variant of that design.</summary>
public sealed record WithdrawResult(string Study, int Variant, string Reason, string Author) : Intervene(Study, Reason, Author);

/// <summary>Has variants evaluated again. Each result stands until the new one takes its place.</summary>
/// <param name="Failed">Every variant whose evaluation failed, too.</param>
public sealed record RedoVariants(string Study, IReadOnlyList<int> Variants, bool Failed, string Reason, string Author) : Intervene(Study, Reason, Author);

/// <summary>Adds a person's design.</summary>
/// <param name="Variables">A value for each variable, by name.</param>
public sealed record ProposeDesign(string Study, JsonObject Variables, string Reason, string Author) : Intervene(Study, Reason, Author);

/// <param name="Recorded">False if the process that runs the study has yet to take the request up. It is in the journal, and will not be lost.</param>
/// <param name="Variants">Those that were withdrawn, are to be evaluated again, or were born.</param>
/// <param name="Summary">The study just afterwards, without its front.</param>
public sealed record Intervention(InterventionKind Kind, bool Recorded, IReadOnlyList<int> Variants, StudySummary Summary);

internal abstract class InterveneValidator<TRequest> : AbstractValidator<TRequest> where TRequest : Intervene
{
    protected InterveneValidator() => RuleFor(request => request.Reason).BeText();
}

internal sealed class WithdrawResultValidator : InterveneValidator<WithdrawResult>;

internal sealed class ProposeDesignValidator : InterveneValidator<ProposeDesign>;

internal sealed class RedoVariantsValidator : InterveneValidator<RedoVariants>
{
    public RedoVariantsValidator() => RuleFor(request => request.Variants).Must((request, variants) => request.Failed || variants.Count > 0)
        .WithMessage("Name the variants to evaluate again, or ask for the failed ones.");
}
