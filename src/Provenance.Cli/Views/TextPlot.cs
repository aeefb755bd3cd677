using Provenance.Cli.Shell;
using Provenance.Evolution.Audit;

namespace Provenance.Cli.Views;

/// <summary>A small scatter plot in Braille characters, each of which holds two dots by four.</summary>
internal static class TextPlot
{
    private const int Rows = 12;
    private const int MostColumns = 60;

    /// <summary>The bit of each dot in a Braille character, by row and column.</summary>
    private static readonly int[,] Dots = { { 0x01, 0x08 }, { 0x02, 0x10 }, { 0x04, 0x20 }, { 0x40, 0x80 } };

    public static void Plot(this Terminal terminal, IReadOnlyList<(double X, double Y)> points, string xLabel, string yLabel)
    {
        if (points.Count < 2)
            return;

        var left = points.Min(point => point.X);
        var right = points.Max(point => point.X);
        var bottom = points.Min(point => point.Y);
        var top = points.Max(point => point.Y);
        var low = Words.Figure(bottom, 4);
        var high = Words.Figure(top, 4);
        var margin = Math.Max(low.Length, high.Length);
        var columns = Math.Clamp(terminal.Width - margin - 3, 10, MostColumns);
        var cells = new int[Rows, columns];
        foreach (var (x, y) in points)
        {
            var across = Place(x - left, right - left, 2 * columns);
            var down = Place(top - y, top - bottom, 4 * Rows);
            cells[down / 4, across / 2] |= Dots[down % 4, across % 2];
        }

        var (tick, side, corner, floor) = terminal.HasUnicode ? ('┤', '│', '└', '─') : ('+', '|', '+', '-');
        terminal.Faint(yLabel);
        for (var row = 0; row < Rows; row++)
        {
            var label = row == 0 ? high : row == Rows - 1 ? low : "";
            var marks = Enumerable.Range(0, columns)
                .Select(column => cells[row, column] == 0 ? ' ' : terminal.HasUnicode ? (char)(0x2800 + cells[row, column]) : '*');
            terminal.Line($"{label.PadLeft(margin)} {(label.Length > 0 ? tick : side)}{string.Concat(marks).TrimEnd()}");
        }

        var first = Words.Figure(left, 4);
        var last = Words.Figure(right, 4);
        var between = Math.Max(xLabel.Length + 2, columns - first.Length - last.Length);
        terminal.Line($"{new string(' ', margin + 1)}{corner}{new string(floor, columns)}");
        terminal.Line($"{new string(' ', margin + 2)}{first}{xLabel.PadLeft((between + xLabel.Length) / 2).PadRight(between)}{last}");
        terminal.Line();
    }

    private static int Place(double offset, double range, int dots) => range > 0 ? (int)Math.Round(offset / range * (dots - 1)) : dots / 2;
}
