using RouteScreen.Analysis.Tests.Screening;
using RouteScreen.Hazards.Codes;

namespace RouteScreen.Analysis.Tests.Classification;

/// <summary>Tables 5 and 7 of Goodfellow and Haswell 2006.</summary>
public class ComparisonPaperTests
{
    [Theory]
    [InlineData(10, "1", 0.72, 10.63, 0.610)]
    [InlineData(45, "2", 0.6, 12.76, 0.762)]
    [InlineData(46, "3", 0.5, 15.31, 0.762)]
    public void Cases_1_to_3_under_ASME(int homes, string expected, double factor, double wallMm, double coverM)
    {
        var stretch = (Gas.Line() with { Dwellings = Gas.Row(homes) }).Classified().Classes.AsmeB318.At(10_000);

        Assert.Equal((expected, factor), (stretch.Class, stretch.DesignFactor));
        Close.To(wallMm, stretch.MinWallMm.Value, 0.001);
        Close.To(coverM, stretch.MinCoverM.Value, 0.001);
    }

    [Fact]
    public void Cases_4_to_6_under_TD1()
    {
        var town = Gas.Line(pipe: Gas.Pipe with { WallMm = 19.05, CoverM = 1.1 }) with { Areas = [Made.Zone(9000, -400, 1600, 800, 1280)] };

        var classes = town.Classified().Classes.IgemTd1;

        var (rural, suburban) = (classes.At(0), classes.At(10_000));
        Assert.Equal(("R", 0.72, 81, 1.1), (rural.Class, rural.DesignFactor, rural.ProximityM, rural.MinCoverM));
        Close.To(11.19, rural.MinWallMm.Value, 0.001);
        Assert.Equal(("S", 19.05, 3, true), (suburban.Class, suburban.MinWallMm, suburban.ProximityM, suburban.Meets));
        Close.To(0.42, suburban.StatedDesignFactor.Value, 0.01);
        Close.To(26.86, suburban.WallWithoutThickRuleMm.Value, 0.001);
        Close.To(10, suburban.PeoplePerHa, 1e-6);
    }

    // The paper's Class 2 density is that of 46 houses, which is one more than the class allows.
    [Theory]
    [InlineData(10, 0.463)]
    [InlineData(46, 2.131)]
    public void Counts_come_to_the_papers_densities(int homes, double perHa) =>
        Close.To(perHa, (Gas.Line() with { Dwellings = Gas.Row(homes) }).Classified().Classes.AsmeB318.At(10_000).PeoplePerHa, 0.001);

    [Fact]
    public void The_impact_radius_is_the_papers_HCA_distance() => Close.To(248, Gas.Line().Classified().ImpactRadiusM, 0.01);

    // A calibration, not a validation: the factor was chosen on these two published distances.
    [Theory]
    [InlineData(914.4, 75, 81)]
    [InlineData(508, 70, 49)]
    public void The_stand_in_stays_near_the_distances_it_was_fitted_to(double diameterMm, double pressureBarg, double bpdM) =>
        Close.To(bpdM, Proximity.StandInBpdM(0.51, diameterMm, pressureBarg), 0.015);
}
