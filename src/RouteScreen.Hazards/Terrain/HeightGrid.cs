namespace RouteScreen.Hazards.Terrain;

/// <summary>Ground levels at the centres of square cells, row by row from the south-west. Positions are from that corner.</summary>
/// <param name="Columns">Cells from west to east.</param>
/// <param name="Rows">Cells from south to north.</param>
/// <param name="CellM">The side of a cell.</param>
/// <param name="HeightsM">NaN where the level is not known.</param>
internal sealed record HeightGrid(int Columns, int Rows, double CellM, float[] HeightsM)
{
    public static HeightGrid Of(int columns, int rows, double cellM, Func<double, double, double> heightAt)
    {
        var heights = new float[columns * rows];
        for (var cell = 0; cell < heights.Length; cell++)
        {
            heights[cell] = (float)heightAt((cell % columns + 0.5) * cellM, (cell / columns + 0.5) * cellM);
        }

        return new(columns, rows, cellM, heights);
    }

    /// <summary>How far the ground rises from one cell to another. A gap in the grid is crossed as if it were level.</summary>
    public float RiseM(int from, int to)
    {
        var riseM = HeightsM[to] - HeightsM[from];
        return float.IsNaN(riseM) ? 0 : riseM;
    }

    /// <summary>Gas that reaches the outermost cells has left the grid.</summary>
    public bool IsInside(int column, int row) => column > 0 && row > 0 && column < Columns - 1 && row < Rows - 1;
}
