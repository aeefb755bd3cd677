using System.Diagnostics;

namespace Provenance.Studies.Tests.Results;

public sealed class RealSolverTests : IDisposable
{
    private readonly Bench bench = new();

    public void Dispose() => bench.Dispose();

    [Fact]
    public async Task A_Fortran_program_reads_fixed_columns_and_its_namelist_exponents_and_stars_are_understood()
    {
        bench.Write("solver.f90", """
            program solver
              real(8) :: plate, span, area
              namelist /sizes/ span, area
              read(*, '(2F8.3)') plate, span
              area = plate * span
              write(*, '(A,F8.3)') 'load', 1.0
              write(*, nml=sizes)
              write(*, '(A,E12.4)') 'residual =', 2.5d-120
              write(*, '(A,F8.3)') 'load', area * 100
            end program
            """);
        bench.Write("case.in", "{{plate:8.3f}}{{span:8.3f}}\n");
        (await Executable.Run(new ProcessStartInfo("gfortran", ["solver.f90", "-o", "solver"])
        {
            WorkingDirectory = bench.Folder.Path,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })).Succeeded();
        Task<Lifecycle.EvaluatedDesign> Evaluate(int span) => bench.Evaluate(
            "run: [./solver], inputs: [{file: case.in}], stdin: case.in", "{name: area}, {name: residual}, {name: load}",
            "{name: plate, type: choice, values: [8, 12.5]}, {name: span, min: 1, max: 900}", $$"""{"plate": 8, "span": {{span}}}""");

        var design = await Evaluate(span: 2);
        Assert.Equal([16, 2.5e-120, 1600], design.Objectives.Numbers.ToArray());
        Assert.Contains("\"load\" is \"********\"", (await Evaluate(span: 500)).Detail, StringComparison.Ordinal);
    }

    /// <summary>Debian's XFOIL needs a screen, which xvfb-run gives it.</summary>
    [Theory]
    [InlineData("")]
    [InlineData(", results: polar.txt")]
    public async Task XFOILs_log_and_its_polar_give_the_lift_of_thin_airfoil_theory(string results)
    {
        bench.Write("commands", "NACA 0012\nOPER\nVISC 3e6\nITER 40\nPACC\npolar.txt\n\nALFA {{x:.4f}}\n\nQUIT\n");

        var design = await bench.Evaluate(
            $"run: [xvfb-run, -a, xfoil], inputs: [{{file: commands}}], stdin: commands{results}", "{name: Cl}, {name: Cd}",
            "{name: x, min: 0, max: 8}", """{"x": 4}""");

        Assert.Null(design.Detail);
        Assert.Equal(2 * Math.PI * double.DegreesToRadians(4), design.Objectives["Cl"], tolerance: 0.03);
        // Between the friction of a laminar and of a turbulent plate, on both sides.
        Assert.InRange(design.Objectives["Cd"], 2 * 1.328 / Math.Sqrt(3e6), 2 * 0.074 / Math.Pow(3e6, 0.2));
    }
}
