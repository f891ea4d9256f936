using RouteScreen.Analysis.Classification;
using RouteScreen.Geometry;
using RouteScreen.Geometry.People;

namespace RouteScreen.Analysis.Tests.Rules;

/// <summary>Making things worse never lowers an EV or a class, beyond the 1% to which the sums are held.</summary>
public class MonotonicTests
{
    private const double Tolerance = 0.01;
    private const double Negligible = 1e-9;

    [Fact]
    public void More_people_never_lower_an_ev_or_a_class() => Country.Check(scene =>
    {
        var country = Country.Of(scene);

        // A home that is mapped inside an outline adds nobody: it only says where the outline's people are.
        var newcomers = country.Hamlet()
            .Where(home => !scene.Towns.Concat(scene.Census).Any(zone => zone.Outline.Intersects(Shapes.Point(home.X, home.Y))));
        var worse = country.OneOf(
            scene with { Homes = [.. scene.Homes, .. newcomers] },
            scene with { Towns = [.. scene.Towns.Select(town => town with { People = 1.5 * town.People })] },
            scene with { Census = [.. scene.Census.Select(zone => zone with { People = 1.5 * zone.People })] },
            scene with { Sites = [.. scene.Sites.Select(site => site with { People = 1.5 * site.People }), country.Site()] },
            scene with { Roads = [.. scene.Roads.Select(road => road with { DailyFlow = 1.5 * road.DailyFlow }), country.Road()] });

        NoEvIsLower(scene, worse, inEveryWindow: true);
        NoClassIsLower(scene, worse);
    }, scenes: 24);

    [Fact]
    public void An_outline_that_holds_its_dwellings_never_lowers_an_ev_or_a_class() => Country.Check(scene =>
    {
        var country = Country.Of(scene);
        var corner = scene.Homes is [var home, ..] ? new(home.X - 15, home.Y - 15) : country.Near();
        var outline = country.Block(corner, 900);
        var data = scene.Data;
        var housed = Enumerable.Range(0, scene.Homes.Count)
            .Where(i => outline.Intersects(Shapes.Point(scene.Homes[i].X, scene.Homes[i].Y)))
            .Sum(i => data.Settings.Screening.PopulationRules.PeopleIn(data.Dwellings, i));
        var drawn = scene with { Towns = [.. scene.Towns, new Zone("Drawn", outline, housed + country.OneOf(0, 50, 2000))] };

        NoEvIsLower(scene, drawn, inEveryWindow: true);
        NoClassIsLower(scene, drawn);
    }, scenes: 18);

    [Fact]
    public void Nearer_people_never_lower_an_ev_or_a_class() => Country.Check(bent =>
    {
        // Beside a bend or a spur, nearer to one leg is farther from another.
        var scene = bent with { Line = [new(-3000, 0), new(3000, 0)], ReducedFrom = 0, Spurs = [], Towns = [], Census = [], Roads = [] };
        var share = Country.Of(scene).Between(0.3, 0.95);
        Site At(Site site, double scale) => site with { Shape = Shapes.Point(site.Shape.Centroid.X, scale * site.Shape.Centroid.Y) };
        var counted = scene.Sites.RemoveAll(site => site.People is null);
        var far = scene with { Sites = counted.ConvertAll(site => At(site, 1)) };
        var near = scene with
        {
            Sites = counted.ConvertAll(site => At(site, share)),
            Homes = scene.Homes.ConvertAll(home => home with { Y = share * home.Y }),
        };

        NoEvIsLower(far, near, inEveryWindow: false);
        NoClassIsLower(far, near);
    }, scenes: 18);

    [Fact]
    public void Higher_pressure_or_a_thinner_wall_never_lowers_an_ev() => Country.Check(scene =>
    {
        var pipe = Country.Of(scene).OneOf(
            scene.Pipe with { PressureBarg = scene.Pipe.PressureBarg + 8 },
            scene.Pipe with { WallMm = scene.Pipe.WallMm - 0.8 });

        NoEvIsLower(scene, scene with { Pipe = pipe }, inEveryWindow: true);
    }, scenes: 18);

    private static void NoEvIsLower(Scene scene, Scene worse, bool inEveryWindow)
    {
        foreach (var (before, after) in Scene.Screen(scene.Data).Work.Zip(Scene.Screen(worse.Data).Work))
        {
            AtLeast(before.Screening.TotalEvCombined.Value, after.Screening.TotalEvCombined.Value, "total");
            AtLeast(before.Combined.Peak, after.Combined.Peak, "worst kilometre");
            for (var place = 0; inEveryWindow && place < before.Combined.Grid.Count; place++)
            {
                var startM = before.Combined.Grid.StartOf(place);
                var slack = Tolerance * before.Combined.Worst(new(startM - 25, startM + 25)).Sum;
                AtLeast(before.Combined.From(startM).Sum - slack, after.Combined.From(startM).Sum, Invariant($"window from {startM:0}"));
            }
        }

        static void AtLeast(double before, double after, string what) =>
            Assert.True(after >= before * (1 - Tolerance) - Negligible, Invariant($"The {what} falls from {before:G4} to {after:G4}."));
    }

    private static void NoClassIsLower(Scene scene, Scene worse)
    {
        static IReadOnlyList<RouteClassification> Classify(Scene scene) => Classifier.Run(Scene.Prepare(scene.Data), null, default).Routes;

        var lower =
            from route in Classify(scene).Zip(Classify(worse))
            from code in DesignCodes.All
            from before in route.First.Classes.For(code)
            from after in route.Second.Classes.For(code)
            where Math.Min(before.ToM, after.ToM) - Math.Max(before.FromM, after.FromM) > 1
            where DesignCodes.RankOf(after.Class) < DesignCodes.RankOf(before.Class)
            select Invariant($"{code} falls from {before.Class} to {after.Class} at {Math.Max(before.FromM, after.FromM):0}");
        Assert.Empty(lower);
    }
}
