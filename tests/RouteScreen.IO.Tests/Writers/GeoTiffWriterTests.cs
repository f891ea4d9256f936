using System.Globalization;
using RouteScreen.Analysis;
using RouteScreen.Geometry.Coordinates;
using RouteScreen.IO.Writers;

namespace RouteScreen.IO.Tests.Writers;

/// <summary>GDAL reads what was written, so the writer is not judged by our own reader.</summary>
public sealed class GeoTiffWriterTests : IDisposable
{
    private readonly StudyFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Each_value_lies_in_its_own_cell_and_a_gap_is_no_data()
    {
        Write(new FieldGrid(400_000, 300_000, 50, 3, 2, [1, 2, 3, 4, float.NaN, 6]), CoordinateSystem.Parse("EPSG:27700"));

        _folder.Gdal("gdal_translate", "-of", "XYZ", "grid.tif", "grid.xyz");
        _folder.Gdal("gdal_translate", "-of", "VRT", "grid.tif", "grid.vrt");

        Assert.Equal(
            ["400025 300075 4", "400075 300075 nan", "400125 300075 6", "400025 300025 1", "400075 300025 2", "400125 300025 3"],
            File.ReadAllLines(_folder.PathOf("grid.xyz")).Select(line => line.Replace("-nan", "nan")));
        Assert.Contains("AUTHORITY[\"EPSG\",\"27700\"]]</SRS>", File.ReadAllText(_folder.PathOf("grid.vrt")));
        Assert.Contains("<NoDataValue>nan</NoDataValue>", File.ReadAllText(_folder.PathOf("grid.vrt")));
    }

    [Theory]
    [InlineData((int)ProjectionMethod.TransverseMercator)]
    [InlineData((int)ProjectionMethod.LambertConic)]
    [InlineData((int)ProjectionMethod.ObliqueStereographic)]
    public void A_fitted_projection_with_no_code_is_placed_on_the_earth(int method)
    {
        var parallel = method == (int)ProjectionMethod.LambertConic ? 32.5 : 0;
        var projection = new Projection((ProjectionMethod)method, 32.5, -90.5) { FirstAngle = parallel, SecondAngle = parallel };

        // One cell, centred on the projection's origin.
        Write(new FieldGrid(-25, -25, 50, 1, 1, [7]), CoordinateSystem.Wgs84.Projected("Fitted", projection));
        _folder.Gdal("gdalwarp", "-t_srs", "EPSG:4326", "-ts", "2", "2", "grid.tif", "degrees.tif");
        _folder.Gdal("gdal_translate", "-of", "XYZ", "degrees.tif", "grid.xyz");

        var cells = File.ReadAllLines(_folder.PathOf("grid.xyz"))
            .Select(line => line.Split(' ').Select(word => double.Parse(word, CultureInfo.InvariantCulture)).ToArray()).ToList();
        Assert.Equal(-90.5, cells.Average(cell => cell[0]), 1e-4);
        Assert.Equal(32.5, cells.Average(cell => cell[1]), 1e-4);
    }

    private void Write(FieldGrid grid, CoordinateSystem system) =>
        GeoTiffWriter.Write(_folder.PathOf("grid.tif"), new ResultGrid("grid", "A test", grid), system);
}
