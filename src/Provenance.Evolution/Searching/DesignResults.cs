using Provenance.Evolution.Decisions;
using Provenance.Evolution.Designs;

namespace Provenance.Evolution.Searching;

/// <summary>The result that each design has, which its repeats reuse. Only their numbers are kept, as a million events would take 300 MB.</summary>
internal sealed class DesignResults
{
    /// <summary>Small enough to stay off the heap of large objects.</summary>
    private const int PageLength = 8192;

    private readonly Dictionary<UInt128, Place> places = [];
    private readonly List<Page> pages = [];

    /// <summary>The pages that still take results. Nearly every problem gives results of one form, and a few kinds of failure.</summary>
    private readonly Dictionary<Form, int> openPages = [];

    public int Count => places.Count;

    public void Remove(UInt128 design) => places.Remove(design);

    public void Set(UInt128 design, VariantEvaluated evaluation)
    {
        var page = PageFor(new Form(evaluation.Objectives.Layout, evaluation.Constraints?.Layout, evaluation.Outputs?.Layout, evaluation.Failure));
        var numbers = pages[page].Numbers;
        places[design] = new Place(evaluation.Variant, page, numbers.Count);
        numbers.Add(evaluation.Violation ?? 0);
        numbers.AddRange(evaluation.Objectives.Numbers);
        numbers.AddRange((evaluation.Constraints ?? NamedValues.Empty).Numbers);
        numbers.AddRange((evaluation.Outputs ?? NamedValues.Empty).Numbers);
    }

    /// <summary>Without its checksum.</summary>
    public VariantEvaluated? Find(UInt128 design)
    {
        if (!places.TryGetValue(design, out var place))
            return null;

        var (form, numbers) = pages[place.Page];
        var violation = numbers[place.Start];
        var next = place.Start + 1;
        NamedValues? Take(ValueLayout? layout)
        {
            var values = layout?.With([.. numbers.Slice(next, layout.Names.Count)]);
            next += values?.Count ?? 0;
            return values;
        }

        return new VariantEvaluated(place.Variant, Take(form.Objectives)!, Feasible: form.Failure is null && violation == 0)
        {
            Constraints = Take(form.Constraints),
            Outputs = Take(form.Outputs),
            Violation = violation > 0 ? violation : null,
            Failure = form.Failure,
        };
    }

    private int PageFor(Form form)
    {
        if (openPages.TryGetValue(form, out var open) && pages[open].Numbers.Count < PageLength - form.Length)
            return open;

        pages.Add(new Page(form, []));
        return openPages[form] = pages.Count - 1;
    }

    private readonly record struct Form(ValueLayout Objectives, ValueLayout? Constraints, ValueLayout? Outputs, string? Failure)
    {
        public int Length => 1 + Objectives.Names.Count + (Constraints?.Names.Count ?? 0) + (Outputs?.Names.Count ?? 0);
    }

    private readonly record struct Place(int Variant, int Page, int Start);

    private sealed record Page(Form Form, List<double> Numbers);
}
