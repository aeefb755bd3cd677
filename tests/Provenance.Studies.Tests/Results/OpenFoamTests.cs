namespace Provenance.Studies.Tests.Results;

[Trait("Set", "Slow")]
public sealed class OpenFoamTests : IDisposable
{
    private readonly Bench bench = new();

    public void Dispose() => bench.Dispose();

    /// <summary>A lid slides at 2 m/s, 0.1 m above a plate of 1 m², so the drag is ρνU/h.</summary>
    [Fact]
    public async Task The_coefficients_the_forces_and_the_log_of_a_Couette_flow_give_its_exact_drag()
    {
        WriteCase();

        var design = await bench.Evaluate(
            """
            run: [env, WM_PROJECT_DIR=/usr/share/openfoam, sh, -c, 'blockMesh && simpleFoam'],
              files: [system, constant, '0'], inputs: [{file: constant/transportProperties}],
              results: postProcessing/coefficients/0/coefficient.dat,
              pick: [{name: drag, file: postProcessing/loads/0/force.dat, column: total_x, averageLast: 20}]
            """,
            "{name: Cd}, {name: drag}", "{name: x, min: 0.005, max: 0.05}", """{"x": 0.02}""");
        var logged = await bench.Evaluate(
            """
            run: [env, WM_PROJECT_DIR=/usr/share/openfoam, sh, -c, 'blockMesh && simpleFoam'],
              files: [system, constant, '0'], inputs: [{file: constant/transportProperties}]
            """,
            "{name: Cd}", "{name: x, min: 0.005, max: 0.05}", """{"x": 0.02}""");

        const double Drag = 1000 * 0.02 * 2 / 0.1;
        Assert.Null(design.Detail ?? logged.Detail);
        Assert.Equal(Drag, design.Objectives["drag"], tolerance: 1e-3);
        Assert.Equal(Drag / (0.5 * 1000 * 2 * 2), design.Objectives["Cd"], tolerance: 1e-6);
        Assert.Equal(design.Objectives["Cd"], logged.Objectives["Cd"], tolerance: 1e-6);
    }

    private void Write(string name, string type, string body) =>
        bench.Write(name, $"FoamFile {{ version 2.0; format ascii; class {type}; object {Path.GetFileName(name)}; }}\n{body}\n");

    private void WriteCase()
    {
        Write("system/blockMeshDict", "dictionary", """
            vertices ((0 0 0) (1 0 0) (1 0.1 0) (0 0.1 0) (0 0 1) (1 0 1) (1 0.1 1) (0 0.1 1));
            blocks (hex (0 1 2 3 4 5 6 7) (4 8 1) simpleGrading (1 1 1));
            boundary (
              plate { type wall; faces ((0 1 5 4)); }
              lid { type wall; faces ((3 7 6 2)); }
              ends { type patch; faces ((0 4 7 3) (1 2 6 5)); }
              sides { type empty; faces ((0 3 2 1) (4 5 6 7)); });
            """);
        Write("system/controlDict", "dictionary", """
            startFrom startTime; startTime 0; stopAt endTime; endTime 200; deltaT 1;
            writeControl timeStep; writeInterval 1000;
            functions {
              coefficients { type forceCoeffs; libs ("libforces.so"); patches (plate); rho rhoInf; rhoInf 1000;
                liftDir (0 1 0); dragDir (1 0 0); pitchAxis (0 0 1); CofR (0 0 0); magUInf 2; lRef 1; Aref 1; }
              loads { type forces; libs ("libforces.so"); patches (plate); rho rhoInf; rhoInf 1000; CofR (0 0 0); }
            }
            """);
        Write("system/fvSchemes", "dictionary", """
            ddtSchemes { default steadyState; } gradSchemes { default Gauss linear; }
            divSchemes { default Gauss linear; } laplacianSchemes { default Gauss linear orthogonal; }
            """);
        Write("system/fvSolution", "dictionary", """
            solvers { "(p|U)" { solver smoothSolver; smoother symGaussSeidel; tolerance 1e-12; relTol 0.01; } }
            SIMPLE { } relaxationFactors { fields { p 0.2; } equations { U 0.8; } }
            """);
        Write("constant/transportProperties", "dictionary", """
            transportModel Newtonian; nu {{x}};
            """);
        Write("constant/turbulenceProperties", "dictionary", """
            simulationType laminar;
            """);
        Write("0/U", "volVectorField", """
            dimensions [0 1 -1 0 0 0 0]; internalField uniform (0 0 0);
            boundaryField { plate { type noSlip; } lid { type fixedValue; value uniform (2 0 0); } ends { type zeroGradient; } sides { type empty; } }
            """);
        Write("0/p", "volScalarField", """
            dimensions [0 2 -2 0 0 0 0]; internalField uniform 0;
            boundaryField { "(plate|lid)" { type zeroGradient; } ends { type fixedValue; value uniform 0; } sides { type empty; } }
            """);
    }
}
