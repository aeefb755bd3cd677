using System.Runtime.InteropServices;
using Provenance.Evolution.Problems;
using Provenance.Studies.Store.ReadModels;

namespace Provenance.Studies.Store.Projections;

/// <summary>Gathers variants into blocks, so that a question about all of a long study reads a thousandth as many rows.</summary>
internal sealed class BlockFold(ProblemShape shape)
{
    private readonly ConstraintSides sides = new(shape.Constraints);
    private readonly List<VariantRow> block = [];

    public void Apply(VariantRow variant, NewRows? rows)
    {
        sides.Add(variant);
        block.Add(variant);
        if (block.Count < DecisionTables.BlockLength)
            return;

        var feasible = block.FindAll(row => row.Counts && row.Evaluation.Feasible);
        rows?.Lineage.Add(LineageRow.Of(variant.Ordinal, block.ConvertAll(row => (row.Variant, row.Parents))));
        rows?.Boundary.Add(new BoundaryRow(variant.Ordinal, feasible.Count, Pack(feasible), [.. sides.Violators], sides.AllClosest()));
        block.Clear();
    }

    private byte[] Pack(List<VariantRow> designs)
    {
        var numbers = designs.ConvertAll(design => (double)design.Variant);
        for (var axis = 0; axis < shape.Objectives.Count; axis++)
            numbers.AddRange(designs.Select(design => design.Evaluation.Objectives[axis]));
        return MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(numbers)).ToArray();
    }
}
