using System.Globalization;
using System.IO.Compression;
using RouteScreen.Geometry.Coordinates;

namespace RouteScreen.Analysis.Tests.Coordinates;

/// <summary>Checks every shipped code against the points that tools/coordinate_systems.py took from PROJ.</summary>
public class ShippedSystemsTests
{
    private static readonly (double East, double North)[] Spots = [(0.5, 0.5), (0.15, 0.15), (0.15, 0.85), (0.85, 0.15), (0.85, 0.85)];

    private static readonly Lazy<List<(int Code, bool HasOneShift, double[] Points)>> Rows = new(ReadRows);

    /// <summary>A system with one shift is checked from WGS 84. One with shifts by region is checked from its own datum.</summary>
    [Fact]
    public void Every_code_is_within_a_metre_of_PROJ_both_ways()
    {
        Assert.Equal(EpsgCatalogue.Codes, Rows.Value.Select(row => row.Code));
        var wrong = Rows.Value.Where(row => !(WorstMissM(EpsgCatalogue.Find(row.Code), row.HasOneShift, row.Points) <= 1));

        // The script reads this message.
        Assert.True(!wrong.Any(), $"Disagree with PROJ: {string.Join(' ', wrong.Select(row => row.Code))}");
    }

    /// <summary>PROJ may use a grid, or another of the published shifts. Two of equal accuracy can lie twice that apart.</summary>
    [Fact]
    public void A_regional_shift_agrees_with_PROJ_as_well_as_it_claims()
    {
        var wrong = new List<int>();
        var compared = Rows.Value.FindAll(row => row.Points.Length > 2 * Spots.Length);
        foreach (var (code, _, points) in compared)
        {
            var system = EpsgCatalogue.Find(code);
            var middle = system.Area.At(0.5, 0.5);
            var reached = CoordinateTransform.Between(system, CoordinateSystem.Wgs84).Apply(points[^2], points[^1]);
            var claimedM = system.Shifts.At(middle.Longitude, middle.Latitude).AccuracyM;
            if (system.Shifts.IsPublishedAt(middle.Longitude, middle.Latitude) && !(GroundM(middle, reached) <= Math.Max(1, 2 * claimedM)))
            {
                wrong.Add(code);
            }
        }

        Assert.NotEmpty(compared);
        Assert.True(wrong.Count == 0, $"Disagree with PROJ: {string.Join(' ', wrong)}");
    }

    [Fact]
    public void The_systems_that_pipeline_records_use_are_shipped()
    {
        int[] codes =
        [
            4267, 26711, 26712, 26713, 26714, 26715, 4230, 23030, 23031, 23032, 31466, 31467, 31468, 5514, 27572, 3004,
            20437, 20438, 20439, 20499, 3893, 22992, 22993, 26331, 26332, 26391, 26392, 26393, 2048, 2049, 2051, 22275,
            4490, 4527, 4547, 2383, 3375, 3168, 29873, 24378, 28409, 24878, 20255, 27200, 9000, 9990, 9057, 9755, 3395, 6933, 8857,
        ];

        Assert.Empty(codes.Except(EpsgCatalogue.Codes));
    }

    private static List<(int Code, bool HasOneShift, double[] Points)> ReadRows()
    {
        var path = Repository.PathOf("tests/RouteScreen.Analysis.Tests/Coordinates/proj-points.tsv.gz");
        using var reader = new StreamReader(new GZipStream(File.OpenRead(path), CompressionMode.Decompress));
        static double Number(string cell) => double.Parse(cell, CultureInfo.InvariantCulture);
        return [.. reader.ReadToEnd().Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => line.Split('\t'))
            .Select(cells => ((int)Number(cells[0]), cells[1] == "single", Array.ConvertAll(cells[2..], Number)))];
    }

    private static double WorstMissM(CoordinateSystem system, bool fromWgs84, double[] proj)
    {
        var globe = fromWgs84 ? CoordinateSystem.Wgs84 : new(null, "Its own datum", system.Datum, system.Shifts, null, system.Area);
        var there = CoordinateTransform.Between(globe, system);
        var back = CoordinateTransform.Between(system, globe);
        var worst = 0.0;
        for (var i = 0; i < Spots.Length; i++)
        {
            var place = system.Area.At(Spots[i].East, Spots[i].North);
            var expected = (X: proj[2 * i], Y: proj[2 * i + 1]);
            var actual = there.Apply(place.Longitude, place.Latitude);
            var outward = system.IsGeographic
                ? GroundM(expected, actual)
                : double.Hypot(actual.X - expected.X, actual.Y - expected.Y) * system.Projection.MetresPerUnit;
            worst = Math.Max(worst, Math.Max(outward, GroundM(place, back.Apply(expected.X, expected.Y))));
        }

        return worst;
    }

    private static double GroundM((double X, double Y) a, (double X, double Y) b) =>
        111_320 * double.Hypot(Math.IEEERemainder(a.X - b.X, 360) * Math.Cos(double.DegreesToRadians(a.Y)), a.Y - b.Y);
}
