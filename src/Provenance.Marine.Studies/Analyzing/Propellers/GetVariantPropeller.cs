using Provenance.Marine.Panels;
using Provenance.Marine.Propellers.Geometry;
using Provenance.Marine.Studies.Problems.Propellers;
using Provenance.Studies.Model;
using Provenance.Studies.Store;
using Provenance.Studies.Store.Reading;

namespace Provenance.Marine.Studies.Analyzing.Propellers;

/// <summary>The geometry that a variant stands for, at its corrected pitch.</summary>
public sealed record GetVariantPropeller(string Study, int Variant) : IRequest<VariantPropeller>;

/// <param name="Diameter">m</param>
public sealed record VariantPropeller(Propeller Propeller, double Diameter);

internal sealed class GetVariantPropellerHandler(Database database)
    : IRequestHandler<GetVariantPropeller, VariantPropeller>
{
    public async Task<VariantPropeller> Handle(GetVariantPropeller request, CancellationToken cancel)
    {
        var study = await database.FindStudy(request.Study, cancel);
        var design = (await database.Variant(study, request.Variant, cancel)).Variables;
        if (study.CreateProblem() is not PropellerProblem problem)
        {
            throw new BadInputException(
                $"The variants of a {study.Definition.Problem.Type} study have no table of blade sections.");
        }
        try
        {
            var (propeller, diameter) = problem.PropellerOf(design);
            return new VariantPropeller(propeller, diameter);
        }
        catch (PanelMethodException failure)
        {
            throw new NoPropellerFlowException(
                $"Variant {request.Variant} has no corrected pitch: {failure.Message}.", failure);
        }
    }
}
