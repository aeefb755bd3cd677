using Provenance.Evolution.Designs;
using Provenance.Evolution.Searching;
using Provenance.Studies.Evaluators.Commands;
using Provenance.Studies.Model;

namespace Provenance.Studies.Tests.Simulating;

public sealed class JobTicketTests : IDisposable
{
    private readonly Scratch root = new();
    private readonly Guid study = Guid.NewGuid();
    private readonly Newborn variant = new(7, NamedValues.Of(("x", 0.5)), 0);
    private readonly string place;

    /// <summary>Leaves a ticket behind, as a killed run does.</summary>
    public JobTicketTests()
    {
        place = Directory.CreateDirectory(root["7-job"]).FullName;
        string path;
        using (var ticket = Take(study, variant)!)
        {
            ticket.Write(place);
            path = Assert.Single(Directory.GetFiles(root.Path));
            File.Move(path, root["left"]);
        }
        File.Move(root["left"], path);
    }

    [Fact]
    public void A_job_is_collected_once_and_by_one_process()
    {
        using (var first = Take(study, variant)!)
        {
            Assert.Equal(place, first.Left);
            Assert.Null(Take(study, variant));
        }

        using var second = Take(study, variant)!;
        Assert.Null(second.Left);
    }

    [Fact]
    public void Another_study_or_variant_does_not_touch_it()
    {
        using var otherStudy = Take(Guid.NewGuid(), variant)!;
        using var otherVariant = Take(study, variant with { Number = 8 })!;

        Assert.All([otherStudy.Left, otherStudy.Outdated, otherVariant.Left, otherVariant.Outdated], Assert.Null);
    }

    [Theory]
    [InlineData(0.25, null)]
    [InlineData(0.5, 40)]
    public void For_another_design_or_redo_it_is_outdated(double x, int? redo)
    {
        using var ticket = Take(study, variant with { Variables = NamedValues.Of(("x", x)), Redo = redo })!;

        Assert.Null(ticket.Left);
        Assert.Equal(place, ticket.Outdated);
    }

    public void Dispose() => root.Dispose();

    private JobTicket? Take(Guid of, Newborn newborn) => JobTicket.Take(root.Path, of, newborn, new Launch { Run = ["solver"] }, []);
}
