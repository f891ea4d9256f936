using static RouteScreen.IO.Tests.StudyFolder;

namespace RouteScreen.IO.Tests.Readers;

/// <summary>Every fixture is 20 by 18 cells of 100 m from (400000, 301800), holding 300 × row + column, with 305 for no data.</summary>
public sealed class GridTests : IDisposable
{
    private readonly StudyFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("grid.asc", "")]
    [InlineData("grid-lzw.tif", "")]
    [InlineData("grid-deflate.tif", "")]
    [InlineData("grid-big-endian.tif", "")]
    [InlineData("grid-zstd.tif", "")]
    [InlineData("grid-zstd-integer.tif", "")]
    [InlineData("grid-zstd-float.tif", "")]
    [InlineData("grid-bands.tif", "layer = 2")]
    [InlineData("grid-double-differences.tif", "")]
    [InlineData("grid-int64.tif", "")]
    [InlineData("grid-masked.tif", "")]
    [InlineData("grid-mask-beside.tif", "")]
    [InlineData("grid-alpha.tif", "")]
    [InlineData("grid-world-file.tif", "")]
    [InlineData("grid-vast.tif", "")]
    public void A_population_grid_gives_a_census_zone_for_each_peopled_cell(string name, string keys)
    {
        var expected =
            from row in Enumerable.Range(0, 18)
            from column in Enumerable.Range(0, 20)
            where (300 * row) + column is not (0 or 305)
            select (400_000.0 + (100 * column), 301_800.0 - (100 * row), 10_000.0, (300.0 * row) + column);

        var cells = _folder.Open("census", Fixture(name), keys).Census;

        Assert.Equal(expected, cells.Select(
            cell => (cell.Outline.EnvelopeInternal.MinX, cell.Outline.EnvelopeInternal.MaxY, cell.Outline.Area, cell.People.Value)));
    }

    [Theory]
    [InlineData("census", "grid-bands.tif", "several bands")]
    [InlineData("areas", "grid-lzw.tif", "only as census")]
    [InlineData("elevation", "towns.kml", "must be a GeoTIFF")]
    public void A_grid_that_cannot_be_read_is_refused_and_never_taken_as_empty(string role, string name, string expected) =>
        Assert.Contains(expected, Assert.Throws<InputException>(() => _folder.Open(role, Fixture(name))).Message);

    [Fact]
    public void A_grid_cut_short_is_refused()
    {
        Assert.Contains("damaged", _folder.Refusal("census", "g.tif", File.ReadAllBytes(Fixture("grid-lzw.tif"))[..^100]));
        Assert.Contains("fewer values", _folder.Refusal("census", "g.asc", File.ReadAllBytes(Fixture("grid.asc"))[..^100]));
    }

    [Fact]
    public void Elevation_is_scaled_and_interpolated_and_has_no_value_in_a_gap_or_off_the_grid()
    {
        var ground = _folder.Open("elevation", Fixture("grid-scaled.tif")).Elevation;

        // The values are a plane, 20 + 0.1 × (300 × row + column) at cell centres. This point is at row 10.25, column 7.5.
        Assert.Equal(20 + (0.1 * ((300 * 10.25) + 7.5)), ground.At(400_800, 300_725).Value, 3);
        Assert.Null(ground.At(400_550, 301_650));
        Assert.Null(ground.At(399_999, 300_500));
    }

    [Fact]
    public void Elevation_is_found_from_a_frame_in_another_system()
    {
        // The same towns as the grid's system holds at (401100, 300600): row 11.5, column 10.5.
        var study = _folder.LoadAlone($"areas.file = '{Fixture("towns.shp.zip")}'\nelevation.file = '{Fixture("grid-scaled.tif")}'");
        var centre = study.Areas[0].Outline.Centroid;

        Assert.Equal("EPSG:32630", study.Frame.System.Id);
        Assert.Equal(20 + (0.1 * ((300 * 11.5) + 10.5)), study.Elevation.At(centre.X, centre.Y).Value, 0.02);
    }
}
