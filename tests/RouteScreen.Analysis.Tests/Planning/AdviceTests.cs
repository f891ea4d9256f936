using RouteScreen.Analysis.Planning;
using RouteScreen.Analysis.Screening;
using RouteScreen.Analysis.Tests.Screening;
using RouteScreen.Hazards;
using RouteScreen.IO;
using static RouteScreen.Analysis.Tests.Failures.LocalRatesTests;

namespace RouteScreen.Analysis.Tests.Planning;

public sealed class AdviceTests
{
    private static readonly string Estate = Repository.PathOf("samples/estate/study.toml");

    private static readonly StudyData Notified =
        Made.Empty with { Settings = new() { Planning = new() { InnerM = 50, MiddleM = 130, OuterM = 170 } } };

    [Theory]
    [InlineData(1, "....")]
    [InlineData(2, "A...")]
    [InlineData(3, "AA..")]
    [InlineData(4, "AAA.")]
    public void TheDecisionMatrix(int level, string row) => Assert.Equal(
        row,
        string.Concat(((double[])[10, 60, 140, 171])
            .Select(y => Advise(Site(y, 20, ("sensitivity", level))).Advice == Advice.AdviseAgainst ? 'A' : '.')));

    [Theory]
    [InlineData("housing", "units", 2, 0.01, 1)]
    [InlineData("housing", "units", 3, 1, 2)]
    [InlineData("Residential", "units", 30, 0.75, 2)]
    [InlineData("housing", "units", 30, 0.74, 3)]
    [InlineData("housing", "units", 31, 10, 3)]
    [InlineData("housing", "people", 4, 1, 3)]
    [InlineData("office", "people", 99, 1, 1)]
    [InlineData("office", "people", 100, 1, 2)]
    [InlineData("hotel", "beds", 9, 1, 1)]
    [InlineData("hotel", "beds", 100, 1, 2)]
    [InlineData("hotel", "beds", 101, 1, 3)]
    [InlineData("caravan park", "pitches", 34, 1, 3)]
    [InlineData("retail", "floor_m2", 5000, 1, 2)]
    [InlineData("stadium", "people", 1000, 1, 3)]
    [InlineData("stadium", "people", 1001, 1, 4)]
    [InlineData("school", "people", 200, 1.4, 3)]
    [InlineData("school", "people", 200, 1.5, 4)]
    [InlineData("care-home", "beds", 40, 0.3, 4)]
    [InlineData("prison", "people", 900, 9, 3)]
    public void SensitivityLevels(string use, string column, double amount, double hectares, int level) =>
        Assert.Equal(level, Advise(Site(300, 100 * hectares, ("use", use), (column, amount))).Sensitivity);

    [Theory]
    [InlineData(120, 100, PlanningZone.Middle)]
    [InlineData(120.1, 100, PlanningZone.Outer)]
    [InlineData(45, 100, PlanningZone.Middle)]
    [InlineData(45, 2000, PlanningZone.Outside)]
    public void UnderATenthInsideMovesASiteOutwards(double nearM, double depthM, PlanningZone zone) =>
        Assert.Equal(zone, Advise(Site(nearM, depthM, ("units", 38))).Zone);

    [Fact]
    public void ARoadGetsNoReliefForStraddling() => Assert.Equal(Advice.AdviseAgainst, Advise(Site(49, 1000, ("use", "motorway"))).Advice);

    [Fact]
    public void OneAdverseUseDecidesButParkingAloneDoesNot()
    {
        var (parking, houses) = (Site(10, 120, ("name", "A"), ("use", "parking")), Site(131, 100, ("name", "A"), ("units", 38)));
        var fine = Advise(parking, houses);
        Assert.Equal((Advice.DoNotAdviseAgainst, PlanningZone.Outer), (fine.Advice, fine.Zone));

        var mixed = Advise(houses, Site(10, 30, ("name", "A"), ("use", "shop"), ("floor_m2", 300)));
        Assert.Equal((Advice.AdviseAgainst, PlanningZone.Inner, 2), (mixed.Advice, mixed.Zone, mixed.Sensitivity));
    }

    [Theory]
    [InlineData(150, Advice.DoNotAdviseAgainst)]
    [InlineData(149, Advice.AdviseAgainst)]
    public void AnExtensionOfATenthIsAllowed(double existing, Advice advice) =>
        Assert.Equal(advice, Advise(Site(10, 30, ("units", 5), ("existing_people", existing))).Advice);

    [Fact]
    public void TheEstatesProposedSectionsLiftTheAdviceAndShorterOnesDoNot()
    {
        var study = StudyFile.Load(Estate);
        var estate = Assert.Single(PlanningAdviser.Run(study).Developments);
        Assert.Equal((Advice.AdviseAgainst, PlanningZone.Middle, 3), (estate.Advice, estate.Zone, estate.Sensitivity));
        Assert.Equal(["slabs", "thick_wall"], estate.Mitigation.Where(trial => trial.LengthM is not null).Select(trial => trial.Measure));

        using var scratch = new Scratch();
        foreach (var file in Directory.GetFiles(Path.GetDirectoryName(Estate)))
        {
            File.Copy(file, scratch.PathOf(Path.GetFileName(file)));
        }

        foreach (var trial in estate.Mitigation.Where(trial => trial.LengthM is not null))
        {
            var again = StudyFile.Load(scratch.Write("again.toml", File.ReadAllText(Estate) + "\n" + trial.SectionsToml));
            Assert.Equal(Advice.DoNotAdviseAgainst, PlanningAdviser.Run(again).Developments[0].Advice);

            var section = Assert.Single(again.Settings.Sections);
            var shorter = again.Data with
            {
                Settings = again.Settings with { Sections = [section with { FromM = section.FromM + 5, ToM = section.ToM - 5 }] },
            };
            Assert.Equal(Advice.AdviseAgainst, PlanningAdviser.Run(new Study(shorter)).Developments[0].Advice);
        }
    }

    [Fact]
    public void NotifiedZonesShrinkWithTheComputedOnes()
    {
        var estate = PlanningAdviser.Run(StudyFile.Load(Estate, "planning.inner_m=49", "planning.middle_m=130", "planning.outer_m=170"))
            .Developments[0];
        Assert.Equal([false, false, true, true], estate.Mitigation.Select(trial => trial.LengthM is not null));
        Assert.All(estate.Mitigation, trial => Assert.Equal(49, trial.ZonesM.Inner));
    }

    [Fact]
    public void ACo2LineWithNoRiskZonesKeepsItsBuildingDistanceAndTheSocietalCheck()
    {
        var pipe = new PipeSettings { Substance = "co2-dense", DiameterMm = 610, PressureBarg = 135 };
        var result = PlanningAdviser.Run(new Study(Made.Empty with
        {
            Routes = [Made.Empty.Routes[0] with { Pipe = pipe }],
            OtherLayers = Layer(
                LayerRole.Developments, Site(200, 100, ("units", 10)), Feature(Made.Rectangle(18_000, 400, 100, 100), ("units", 2000))),
        }));

        // 2 × (610²/32000 + 610/160 + 11) × (135/32 + 1.4) = 297.1
        Assert.Equal(298, Assert.Single(result.Zones).ZonesM.Inner);
        Assert.Equal(
            [(Advice.AdviseAgainst, Verdict.Cleared), (Advice.DoNotAdviseAgainst, Verdict.FullQra)],
            result.Developments.Select(each => (each.Advice, each.Societal)));
        Close.To(30 * Made.Integral(Made.Ir, 200, 300) / 100, result.Developments[0].Ev.Value, 0.01);
        Assert.Contains("not HSE's advice", result.Caveats[0], StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(900, -400, 2700, "Rolling kilometre")]
    [InlineData(500, 400, 1900, "It merges")]
    public void ADevelopmentAndAVillageThatPassAloneCanFailTogether(double units, double villageSouthM, double villagers, string reason)
    {
        var data = Notified with { OtherLayers = Layer(LayerRole.Developments, Site(300, 100, ("units", units))) };
        Assert.Equal(Verdict.Cleared, PlanningAdviser.Run(new Study(data)).Developments[0].Societal);

        var crowded = data with { Areas = [Made.Zone(5000, villageSouthM, 100, 100, villagers)] };
        Assert.NotEqual(RouteVerdict.FullQra, crowded.Only().Verdict);
        Assert.StartsWith(reason, PlanningAdviser.Run(new Study(crowded)).Developments[0].SocietalReasons[0], StringComparison.Ordinal);
    }

    [Fact]
    public void TwoPipesAddUpAndARiskAboveItsZoneIsReported()
    {
        var data = Notified with
        {
            Routes = [.. Made.Empty.Routes, Made.Route("LINESTRING (0 700, 20000 700)", "Second")],
            OtherLayers = Layer(LayerRole.Developments, Site(300, 100, ("units", 600))),
        };
        Assert.Contains(
            "together", Assert.Single(PlanningAdviser.Run(new Study(data)).Developments[0].SocietalReasons), StringComparison.Ordinal);

        var result = PlanningAdviser.Run(new Study(data with { Transect = Made.Table(y => 5 * Made.Ir(y), 5000, 250) }));
        Close.To(5 * (Made.Ir(300) + Made.Ir(400)), result.Developments[0].IndividualRisk.Value, 0.01);
        Assert.Contains(result.Warnings, warning => warning.Contains("outside the outer zone, yet", StringComparison.Ordinal));
    }

    [Fact]
    public void AdviceIsSavedAndReadAgain()
    {
        using var scratch = new Scratch();
        var result = PlanningAdviser.Run(StudyFile.Load(Estate));
        ResultFile.Save(result, scratch.PathOf("result.json"));
        var again = Assert.IsType<AdviceResult>(ResultFile.Load(scratch.PathOf("result.json")));
        Assert.Equal(result.Developments[0].Reasons, again.Developments[0].Reasons);
    }

    [Fact]
    public void OneHouseIsNotBlamedForATownThatFailsWithoutIt()
    {
        var data = Notified with
        {
            Areas = [Made.Zone(5000, 400, 500, 500, 30_000)],
            OtherLayers = Layer(
            LayerRole.Developments, Site(300, 100, ("units", 1)))
        };
        var advice = PlanningAdviser.Run(new Study(data));

        Assert.Equal((RouteVerdict.FullQra, Verdict.Cleared), (data.Only().Verdict, advice.Developments[0].Societal));
        Assert.Contains(advice.Notices, notice => notice is { Code: "already_flagged", Level: NoticeLevel.Decisive });
    }

    [Fact]
    public void NothingClearsForLackOfData()
    {
        Assert.Equal(Verdict.FullQra, Advise(Site(3000, 100, ("use", "school"))).Societal);
        Assert.Equal(Verdict.FullQra, Advise(Site(20, 10, ("units", 1))).Societal);

        var noTransect = PlanningAdviser.Run(
            new Study(Notified with { Transect = null, OtherLayers = Layer(LayerRole.Developments, Site(60, 50, ("units", 38))) }));
        Assert.Equal((Advice.AdviseAgainst, Verdict.FullQra), (noTransect.Developments[0].Advice, noTransect.Developments[0].Societal));
        Assert.Contains(noTransect.Warnings, warning => warning.StartsWith("No mitigation was tried", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("use", "casino", "not known. Use one of housing")]
    [InlineData("colour", "red", "has no use")]
    [InlineData("units", -1, "units is -1")]
    [InlineData("units", "many", "not a number")]
    [InlineData("sensitivity", 5, "Give 1, 2, 3 or 4")]
    public void BadDevelopmentsAreRefused(string column, object value, string message) =>
        Assert.Contains(
            message, Assert.Throws<InputException>(() => Advise(Site(60, 50, (column, value)))).Message, StringComparison.Ordinal);

    [Fact]
    public void ADevelopmentInAnotherCoordinateSystemIsRefused() =>
        Assert.Contains(
            "coordinate system",
            Assert.Throws<InputException>(() => Advise(Site(4e5, 50, ("units", 3)))).Message,
            StringComparison.Ordinal);

    [Theory]
    [InlineData("housing", "units", 25, 4, 3)]
    [InlineData("care_home", "beds", 20, 5, 4)]
    [InlineData("stadium", "people", 5000, 22, 4)]
    public void FarLandDoesNotDiluteANearBlock(string use, string column, double near, double far, int level)
    {
        var block = Site(10, 30, ("name", "A"), ("use", use), (column, near));
        var both = Advise(block, Site(3000, 2000, ("name", "A"), ("use", use), (column, far)));

        Assert.Equal((PlanningZone.Inner, level, Advice.AdviseAgainst), (both.Zone, both.Sensitivity, both.Advice));
        Assert.True(both.Ev >= 0.99 * Advise(block).Ev);
    }

    [Fact]
    public void EachFeatureKeepsItsOwnPeople() => Close.To(
        (75 * Made.Integral(Made.Ir, 200, 300) / 100) + (12 * Made.Integral(Made.Ir, 2000, 3000) / 1000),
        Advise(Site(200, 100, ("name", "A"), ("units", 25)), Site(2000, 1000, ("name", "A"), ("units", 4))).Ev.Value, 0.01);

    [Fact]
    public void UnnamedPlotsThatAdjoinAreOneDevelopment()
    {
        var houses = Enumerable.Range(0, 38).Select(i => Feature(Made.Rectangle(5000 + (13 * i), 60, 12, 25), ("units", 1)));
        var result = Run(Notified, [.. houses]);

        Assert.Equal((3, Advice.AdviseAgainst), (Assert.Single(result.Developments).Sensitivity, result.Developments[0].Advice));
        Assert.Contains(result.Warnings, warning => warning.StartsWith("38 unnamed features", StringComparison.Ordinal));
    }

    // At 3 people each and a risk of 3.5e-8, 1,800 dwellings make an EV of 1.9e-4 and 600 make 6e-5.
    [Theory]
    [InlineData(1800, Verdict.FullQra)]
    [InlineData(600, Verdict.Cleared)]
    public void PhasesAreSummed(double units, Verdict verdict)
    {
        MapFeature[] phases = [.. Enumerable.Range(0, 6).Select(i =>
            Feature(Made.Rectangle(5000 + (50 * i), 300, 45, 100), ("name", $"P{i}"), ("units", units / 6)))];

        Assert.Equal(Verdict.Cleared, Advise(phases[0]).Societal);
        Assert.All(Run(Notified, phases).Developments, phase => Assert.Equal(verdict, phase.Societal));
    }

    [Fact]
    public void UnknownNeighboursDoNotClear()
    {
        var site = Site(300, 100, ("units", 3));
        var outside = Run(Notified with { Coverage = Made.Rectangle(-5000, -5000, 8000, 10_000) }, site).Developments[0];
        Assert.Contains("outside the population data", Assert.Single(outside.SocietalReasons), StringComparison.Ordinal);

        var bare = Run(Notified with { Coverage = null }, site);
        Assert.Equal((Verdict.FullQra, Verdict.Cleared), (outside.Societal, bare.Developments[0].Societal));
        Assert.Contains(bare.Warnings, warning => warning.Contains("only the proposals' own people", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("housing", 0, 200, 200, 3, true)]
    [InlineData("housing", 50, 0, 150, 3, true)]
    [InlineData("hotel", 200, 8, 200, 3, true)]
    [InlineData("housing", 10, 24, 24, 2, false)]
    public void ContradictoryCountsTakeTheStricter(string use, double units, double stated, double people, int level, bool warns)
    {
        var result = Run(Notified, Site(300, 100, ("use", use), ("units", units), ("people", stated)));

        Assert.Equal((people, level), (result.Developments[0].People.Value, result.Developments[0].Sensitivity));
        Assert.Equal(warns, result.Warnings.Any(warning => warning.Contains("the stricter is taken", StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData(100, Verdict.Cleared)]
    [InlineData(1200, Verdict.FullQra)]
    public void AJointBetweenPartsIsNotClearedInHalves(double units, Verdict verdict)
    {
        var east = Made.Route("LINESTRING (5050 0, 20000 0)") with { Pipe = new() { PressureBarg = 60 } };
        var data = Notified with
        {
            Routes = [Made.Route("LINESTRING (0 0, 5050 0)") with { Pipe = new() { PressureBarg = 70 } }, east],
        };

        var (parts, whole) = (Run(data, Site(300, 100, ("units", units))), Run(Notified, Site(300, 100, ("units", units))));

        Assert.Equal((verdict, verdict), (parts.Developments[0].Societal, whole.Developments[0].Societal));
        Close.To(whole.Developments[0].WorstKmEv.Value, parts.Developments[0].WorstKmEv.Value, 0.005);
    }

    [Fact]
    public void AProposalAddsToTheHomesInsideItsOutline()
    {
        var data = Notified with { Dwellings = Made.Homes([.. Enumerable.Range(0, 20).Select(i => (5050.0, 350.0))]) };
        var kernelAlongKm = Made.Integral(x => Made.Kernel(double.Hypot(x, 350)), -500, 500);

        var proposal = Run(data, Site(300, 100, ("units", 10))).Developments[0];

        Close.To((60 + 30) * kernelAlongKm, proposal.WorstKmEv.Value, 0.02);
    }

    [Fact]
    public void ANeighbourWithNoHeadCountCanLeaveAProposalOpen()
    {
        var data = Notified with { Sites = [new("Infirmary", "hospital", Made.Wkt("POINT (5050 -300)"), null)] };

        var proposal = Run(data, Site(300, 100, ("units", 300))).Developments[0];

        Assert.Equal(Verdict.Cleared, Advise(Site(300, 100, ("units", 300))).Societal);
        Assert.Equal(Verdict.FullQra, proposal.Societal);
        Assert.Contains(proposal.SocietalReasons, reason => reason.Contains("Infirmary at a ceiling", StringComparison.Ordinal));
    }

    [Fact]
    public void AdviceCarriesTheNoticesOfTheScreeningThatItRestsOn()
    {
        var data = Notified with { Coverage = Made.Rectangle(-1000, -700, 30_000, 1400) };

        var screened = data.Screen().Notices.Where(notice => notice.Code == "near_coverage_edge").ToList();

        Assert.NotEmpty(screened);
        Assert.Subset(Run(data, Site(300, 100, ("units", 3))).Notices.ToHashSet(), screened.ToHashSet());
    }

    private static AdviceResult Run(StudyData data, params MapFeature[] features) =>
        PlanningAdviser.Run(new Study(data with { OtherLayers = Layer(LayerRole.Developments, features) }));

    /// <summary>100 m of frontage, north of the route.</summary>
    private static MapFeature Site(double nearM, double depthM, params (string, object)[] columns) =>
        Feature(Made.Rectangle(5000, nearM, 100, depthM), columns);

    private static DevelopmentAdvice Advise(params MapFeature[] features) =>
        Assert.Single(PlanningAdviser.Run(new Study(Notified with { OtherLayers = Layer(LayerRole.Developments, features) })).Developments);
}
