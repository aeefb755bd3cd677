using Provenance.Evolution.Algorithms;
using Provenance.Evolution.Decisions;
using Provenance.Evolution.Searching;
using Provenance.Marine.Studies.Problems;
using Provenance.Studies.Store.Projections;
using Provenance.Studies.Store.ReadModels;
using Provenance.Studies.StudyFiles;

namespace Provenance.Studies.Tests.Running;

public class LongStudyTests
{
    /// <summary>Allocation stands in for time, since it does not depend on the machine. The benchmarks measure time and queries.</summary>
    [Fact]
    public void A_generation_after_100000_evaluations_allocates_no_more_than_one_after_10000()
    {
        var definition = new StudyFile(App.Study("zdt1", population: 100), "study.yaml").Resolve(MarineCatalogs.All).Definition;
        var fold = new StudyFold(MarineCatalogs.All);
        var totals = new List<long>();
        foreach (var decision in new Search(definition, AlgorithmCatalog.All).Run(MarineCatalogs.All.CreateProblem(definition), 100_000)
            .Prepend(StudyDefined.Of(definition)))
        {
            fold.Apply([decision], new NewRows());
            if (decision is PopulationReplaced)
                totals.Add(GC.GetAllocatedBytesForCurrentThread());
        }

        double MedianBefore(int generation) => Enumerable.Range(generation - 51, 51).Select(i => totals[i] - totals[i - 1]).Order().ElementAt(25);
        Assert.InRange(MedianBefore(1000) / MedianBefore(100), 0, 1.1);
    }
}
