using RouteScreen.Analysis.Classification;
using RouteScreen.IO;
using RouteScreen.Reporting;

namespace RouteScreen.Viewer.Tests;

public class ClassifyPresentationTests
{
    // Barlow in US units: 1000 psi × 30 in / (2 × 65,000 psi × 0.72).
    [Theory]
    [InlineData("us", "min_wall_in", 0.320513)]
    [InlineData("metric", "min_wall_mm", 8.14103)]
    public void Tables_are_in_the_chosen_units(string units, string column, double wall)
    {
        var table = Present(units).Tables.Single(shown => shown.Table.Name == "classes_cfr192").Table;

        Close.To(wall, (double)table.Rows[0][table.IndexOf(column)], 1e-5);
    }

    [Theory]
    [InlineData("us", "mi", 1609.344)]
    [InlineData("metric", "km", 1000)]
    public void Chainages_and_the_scale_bar_follow_the_units(string units, string symbol, double metres) =>
        Assert.Equal((symbol, metres), Present(units).ChainageUnit);

    [Fact]
    public void The_sheet_has_a_band_for_the_leading_code_and_the_map_a_corridor_for_each()
    {
        var shown = Present("us");

        Assert.Equal(["49 CFR 192", "Consequence", "Stated pipe"], Assert.Single(shown.Plots).Bands.Select(band => band.Title));
        Assert.Equal(4, shown.Layers.Count(layer => layer.Data.Shapes.Count > 0 && layer.Data.Shapes.All(shape => shape.Area > 0)));
        Assert.Equal(Tone.Bad, shown.Tone);
        Assert.Contains(shown.Findings, finding => finding.Tone == Tone.Bad && finding.Reason.Contains("needs a wall of 0.462 in"));
    }

    private static Presentation Present(string units)
    {
        var study = StudyFile.Load(Repository.PathOf("samples/prairie/study.toml"), $"classification.units={units}");
        return new ClassifyJob().Present(Classifier.Run(study));
    }
}
