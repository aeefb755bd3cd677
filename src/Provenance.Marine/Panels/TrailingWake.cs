using System.Numerics;
using Provenance.Numerics;
using Provenance.Numerics.Dense;

namespace Provenance.Marine.Panels;

/// <summary>
/// The dipole sheet behind a lifting surface. Each strip carries the circulation that its blade strip had when that
/// part of the sheet was shed, so changes across strips are trailing vorticity and changes along them shed vorticity.
/// </summary>
/// <param name="nodes">[downstream from the trailing edge, along the span].</param>
/// <param name="ages">For each row of nodes, the time since it left the trailing edge.</param>
/// <param name="closures">For each strip, sources that stand for the steady sheet beyond its last row.</param>
internal sealed class TrailingWake(Vec3[,] nodes, double[] ages, (Panel Panel, double Strength)[][] closures)
{
    // Strip after strip, each from the trailing edge downstream.
    private readonly Panel[] panels = Panel.Grid(nodes);

    private int Steps => ages.Length - 1;

    /// <summary>For each strip, the potential at the body's centres of a steady unit circulation on every sector.</summary>
    public double[][] SteadyInfluence(Body body)
    {
        using var workspace = new Workspace();
        var rows = workspace.Zeros(body.Sectors * Steps, body.Width);
        var unused = new double[body.Width];
        var source = new double[body.Width];
        var strips = new double[closures.Length][];
        for (var strip = 0; strip < strips.Length; strip++)
        {
            var sum = strips[strip] = new double[body.Width];
            FillInfluences(body, strip, rows);
            for (var row = 0; row < rows.Rows; row++)
                Kernels.AddScaled(sum, 1, rows.Row(row));
            foreach (var (panel, strength) in closures[strip])
            {
                new PanelInfluence(panel).At(body.Points, unused, source);
                Kernels.AddScaled(sum, strength, source);
            }
        }
        return strips;
    }

    /// <summary>The same for circulations e^(i m frequency t), as [m − 1][strip][centre].</summary>
    public Complex[][][] HarmonicInfluence(Body body, int harmonics, double frequency)
    {
        var strengths = new Matrix(2 * harmonics, body.Sectors * Steps);
        for (var m = 1; m <= harmonics; m++)
        {
            for (var column = 0; column < strengths.Columns; column++)
            {
                var strength = Phase.OfSector(column / Steps, body.Sectors, m) * MeanLag(column % Steps, m * frequency);
                strengths[2 * m - 2, column] = strength.Real;
                strengths[2 * m - 1, column] = strength.Imaginary;
            }
        }
        using var workspace = new Workspace();
        var rows = workspace.Zeros(strengths.Columns, body.Width);
        var result = Enumerable.Range(0, harmonics).Select(_ => new Complex[closures.Length][]).ToArray();
        for (var strip = 0; strip < closures.Length; strip++)
        {
            FillInfluences(body, strip, rows);
            var sums = strengths.Times(rows);
            for (var m = 0; m < harmonics; m++)
            {
                var potential = result[m][strip] = new Complex[body.Size];
                for (var i = 0; i < potential.Length; i++)
                    potential[i] = new Complex(sums[2 * m, i], sums[2 * m + 1, i]);
            }
        }
        return result;
    }

    // The mean of e^(−i ω age) over a panel, so that waves too short for the far panels fade and do not alias.
    private Complex MeanLag(int step, double frequency)
    {
        var half = frequency * (ages[step + 1] - ages[step]) / 2;
        return Portable.Sin(half) / half * Phase.Of(-frequency * ages[step] - half);
    }

    private void FillInfluences(Body body, int strip, Matrix rows)
    {
        for (var sector = 0; sector < body.Sectors; sector++)
        {
            var turn = Phase.OfSector(sector, body.Sectors);
            for (var step = 0; step < Steps; step++)
                new PanelInfluence(panels[strip * Steps + step].Turned(turn)).At(body.Points, rows.Row(sector * Steps + step), []);
        }
    }
}
