using System.Globalization;
using System.IO.Compression;
using RouteScreen.Geometry.Coordinates;

namespace RouteScreen.Analysis.Tests.Coordinates;

/// <summary>Checks every shipped code against the points that tools/coordinate_systems.py took from PROJ.</summary>
public class ShippedSystemsTests
{
    private static readonly (double East, double North)[] Spots = [(0.5, 0.5), (0.15, 0.15), (0.15, 0.85), (0.85, 0.15), (0.85, 0.85)];

    [Fact]
    public void Every_code_is_within_a_metre_of_PROJ_both_ways()
    {
        var path = Repository.PathOf("tests/RouteScreen.Analysis.Tests/Coordinates/proj-points.tsv.gz");
        using var reader = new StreamReader(new GZipStream(File.OpenRead(path), CompressionMode.Decompress));
        var rows = reader.ReadToEnd().Split('\n', StringSplitOptions.RemoveEmptyEntries)
            .Select(line => line.Split('\t').Select(cell => double.Parse(cell, CultureInfo.InvariantCulture)).ToArray()).ToList();

        Assert.Equal(EpsgCatalogue.Codes, rows.Select(row => (int)row[0]));
        var wrong = rows.Where(row => !(WorstMissM(EpsgCatalogue.Find((int)row[0]), row[1..]) <= 1)).Select(row => (int)row[0]).ToList();

        // The script reads this message.
        Assert.True(wrong.Count == 0, $"Over a metre from PROJ: {string.Join(' ', wrong)}");
    }

    private static double WorstMissM(CoordinateSystem system, double[] proj)
    {
        var there = CoordinateTransform.Between(CoordinateSystem.Wgs84, system);
        var back = CoordinateTransform.Between(system, CoordinateSystem.Wgs84);
        var worst = 0.0;
        for (var i = 0; i < Spots.Length; i++)
        {
            var place = system.Area.At(Spots[i].East, Spots[i].North);
            var (expected, actual) = ((proj[2 * i], proj[2 * i + 1]), there.Apply(place.Longitude, place.Latitude));
            var outward = system.IsGeographic
                ? GroundM(expected, actual)
                : double.Hypot(actual.X - expected.Item1, actual.Y - expected.Item2) * system.Projection.MetresPerUnit;
            worst = Math.Max(worst, Math.Max(outward, GroundM(place, back.Apply(expected.Item1, expected.Item2))));
        }

        return worst;
    }

    private static double GroundM((double X, double Y) a, (double X, double Y) b) =>
        111_320 * double.Hypot(Math.IEEERemainder(a.X - b.X, 360) * Math.Cos(double.DegreesToRadians(a.Y)), a.Y - b.Y);
}
