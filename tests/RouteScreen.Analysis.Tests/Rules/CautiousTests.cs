using RouteScreen.Analysis.Qra;
using RouteScreen.Analysis.Tests.Transects;
using RouteScreen.Geometry.Routes;
using RouteScreen.Risk.Fn;

namespace RouteScreen.Analysis.Tests.Rules;

/// <summary>Screening sums a kernel, and the FN calculation lays footprints over people. The first must never be the less.</summary>
public class CautiousTests
{
    // At the very edge of a release's reach both sums are tiny, and coarse. This is a thousandth of the threshold.
    private const double Negligible = 1e-7;

    [Fact]
    public void Screening_bounds_the_fn_calculation_in_every_window() => Country.Check(scene => Holds(scene, scene), scenes: 18);

    [Fact]
    public void A_screening_that_leaves_out_the_roads_breaks_the_rule_and_shrinks_to_one_road()
    {
        var failure = Assert.Throws<PropertyFailure>(() => Country.Check(scene => Holds(scene with { Roads = [] }, scene), scenes: 18));

        var simplest = Assert.IsType<Scene>(failure.Simplest);
        Assert.Equal((1, 1), (simplest.Features, simplest.Roads.Count));
    }

    /// <summary>The FN sum is a few percent out where a window ends within one of its steps, so a doubt is settled on finer ones.</summary>
    private static void Holds(Scene screened, Scene assessed)
    {
        if (Record.Exception(() => Holds(screened, assessed.Data)) is not null)
        {
            Holds(screened, assessed.Data.Set(settings => settings with { Qra = settings.Qra with { StepM = 6 } }));
        }
    }

    private static void Holds(Scene screened, StudyData assessed)
    {
        var study = Scene.Prepare(assessed);
        var judge = new Judge(study.Settings.Qra.ChosenCriterion());
        foreach (var route in Scene.Screen(screened.Data).Work)
        {
            var pipe = new AssessedRoute(study, route, judge.Criterion.CaseM);
            var flagged = route.Screening.FullQra.Select(stretch => new Interval(stretch.FromM, stretch.ToM).Grown(1)).ToList();
            foreach (var window in new SpanStudy(study, pipe, pipe.Continuation.Extent, judge, atCeilings: false, default).Windows)
            {
                var ev = route.Combined.From(window.At.FromM).Sum;
                var own = window.At.ClampedTo(route.Route.Line.Whole);
                Assert.True(
                    ev >= 0.97 * window.Ev - Negligible, Invariant($"{route.Route.Name} {window.At}: {ev:G4} against {window.Ev:G4}"));
                Assert.True(
                    window.Ratio <= 1 || flagged.Exists(stretch => own.ClampedTo(stretch) == own),
                    Invariant($"{route.Route.Name} {window.At} is {window.Ratio:G4} times the line, and is not flagged"));
            }
        }
    }
}
