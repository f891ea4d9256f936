using RouteScreen.Geometry;

namespace RouteScreen.Analysis.Terrain;

/// <summary>Cuts rasters of one grid down to the cloud, with a clear border of one cell.</summary>
internal sealed class CloudCrop
{
    private readonly int _west;
    private readonly int _east;
    private readonly int _south;
    private readonly int _north;

    /// <param name="peakPercent">It holds no gas in its outermost cells, so there is always room for the border.</param>
    /// <param name="leastPercent">Cells at or above this are kept.</param>
    /// <param name="release">Its cell is kept too.</param>
    public CloudCrop(Raster peakPercent, double leastPercent, CloudRelease release)
    {
        var (ownColumn, ownRow) = peakPercent.CellOf(release.X, release.Y);
        _west = ownColumn;
        _east = ownColumn;
        _south = ownRow;
        _north = ownRow;
        for (var cell = 0; cell < peakPercent.Values.Length; cell++)
        {
            if (peakPercent.Values[cell] >= leastPercent)
            {
                var (row, column) = Math.DivRem(cell, peakPercent.Columns);
                _west = Math.Min(_west, column);
                _east = Math.Max(_east, column);
                _south = Math.Min(_south, row);
                _north = Math.Max(_north, row);
            }
        }
    }

    public Raster Of(Raster whole) => whole.Part(_west - 1, _south - 1, _east - _west + 3, _north - _south + 3);
}
