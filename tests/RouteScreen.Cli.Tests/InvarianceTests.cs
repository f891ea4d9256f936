using System.Globalization;
using System.Text.Json.Nodes;
using CsCheck;
using RouteScreen.Analysis.Screening;
using RouteScreen.Geometry.Coordinates;
using RouteScreen.IO;

namespace RouteScreen.Cli.Tests;

public class InvarianceTests
{
    private static readonly ScreeningResult Original = Screener.Run(StudyFile.Load(Ran.Sample));

    [Fact]
    public void Each_layers_coordinate_system_changes_no_verdict() =>
        Gen.Int[0, 5].Array[4].ForAll(picks =>
        {
            int[] systems = [4326, 3857, 32630, 25831, 3035, 27700], codes = [.. picks.Select(pick => systems[pick])];
            using var scratch = new Scratch();
            var moved = new[] { ("routes", "routes"), ("areas", "settlements"), ("roads", "roads"), ("coverage", "coverage") }
                .Select((layer, i) => $"{layer.Item1}.file='{scratch.Write($"{layer.Item2}.geojson", Moved(layer.Item2, codes[i]))}'");

            var result = Screener.Run(StudyFile.Load(Ran.Sample, [.. moved]));

            Assert.Equal(Original.Routes.Select(Verdicts), result.Routes.Select(Verdicts));
            Assert.All(Original.Routes.Zip(result.Routes), pair => Close.To(pair.First.TotalEv, pair.Second.TotalEv, 0.01));
            Assert.True(result.Crs.WorstScaleError <= 0.001);
        }, iter: 8);

    [Theory]
    [InlineData("screen")]
    [InlineData("screen", "--set", "risk.transect=")]
    [InlineData("assess")]
    [InlineData("classify")]
    [InlineData("transect")]
    [InlineData("qra", "--set", "risk.transect=", "--route", "Direct", "--from", "12000", "--to", "13000")]
    [InlineData("find", "--start", "420800,343000", "--end", "427000,345000")]
    public void A_decimal_comma_changes_nothing(string command, params string[] more)
    {
        string[] args = [command, Ran.Sample, "--json", .. more];
        var (plain, before) = (Ran.Command(args), CultureInfo.CurrentCulture);
        var odd = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        odd.NumberFormat.NumberDecimalSeparator = ",";
        odd.NumberFormat.NumberGroupSeparator = ".";
        odd.NumberFormat.NegativeSign = "\u2212";
        (odd.NumberFormat.PercentDecimalSeparator, CultureInfo.CurrentCulture) = (",", odd);
        try
        {
            Assert.Equal((0, plain.Out), (plain.Code, Ran.Command(args).Out));
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    private static string Verdicts(RouteScreening route) => string.Join(
        "; ",
        route.Interactions.Concat<Finding>(route.Sites).Concat(route.Roads).Concat(route.CloseDwellings).Concat(route.Isolated.Stretches)
            .Select(found => $"{found.Name} {found.Verdict}").Order().Prepend($"{route.Verdict} {route.Rank}"));

    private static string Moved(string layer, int code)
    {
        var file = JsonNode.Parse(File.ReadAllText(Repository.PathOf($"samples/wolds/{layer}.geojson")));
        var transform = CoordinateTransform.Between(
            CoordinateSystem.Parse("EPSG:27700"), CoordinateSystem.Parse(Invariant($"EPSG:{code}")));
        file["crs"]["properties"]["name"] = Invariant($"EPSG:{code}");
        foreach (var feature in file["features"].AsArray())
        {
            Move(feature["geometry"]["coordinates"].AsArray());
        }

        return file.ToJsonString();

        void Move(JsonArray points)
        {
            if (points[0] is JsonArray)
            {
                points.ToList().ForEach(inner => Move(inner.AsArray()));
                return;
            }

            (points[0], points[1]) = transform.Apply((double)points[0], (double)points[1]);
        }
    }
}
