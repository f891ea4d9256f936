using NetTopologySuite.Geometries;
using RouteScreen.Analysis.Screening;
using RouteScreen.Analysis.Tests.Screening;
using RouteScreen.Geometry;
using RouteScreen.Geometry.People;

namespace RouteScreen.Analysis.Tests.Rules;

/// <summary>The same ground gives the same answer, however it is drawn. Merging is splitting read backwards.</summary>
public class DrawingBlindTests
{
    private const double Tolerance = 0.01;

    [Fact]
    public void Splitting_merging_or_reordering_features_changes_no_verdict() => Country.Check(scene =>
    {
        var country = Country.Of(scene);
        var share = country.Between(0.2, 0.8);
        var data = scene.Data;
        var redrawn = (scene with
        {
            Homes = scene.Homes.Reverse(),
            Census = scene.Census.Reverse(),
            Towns = [.. scene.Towns.SelectMany(town => Split(town, scene, share)).Reverse()],
            Sites = [.. scene.Sites.SelectMany(site => Split(site, share)).Reverse()],
            Roads = [.. scene.Roads.SelectMany(road => Split(road.Lines, share).Select(line => road with { Lines = line })).Reverse()],
        }).Data with
        {
            Routes = [.. data.Routes.SelectMany(route => Split(route.Lines, 0.5).Select(line => route with { Lines = line }))],
        };

        foreach (var (whole, pieces) in ByLength(Scene.Screen(data)).Zip(ByLength(Scene.Screen(redrawn))))
        {
            Assert.Equal(whole.Combined.Peak, pieces.Combined.Peak, Tolerance * whole.Combined.Peak + 1e-10);
            Assert.Equal(whole.Ceiling.Peak, pieces.Ceiling.Peak, Tolerance * whole.Ceiling.Peak + 1e-10);
            if (!IsOnAKnifeEdge(whole))
            {
                Assert.Equal(
                    (whole.Screening.Verdict, whole.Screening.Conflicts > 0), (pieces.Screening.Verdict, pieces.Screening.Conflicts > 0));
                Assert.Equal(whole.Flags.Select(flag => flag.Kind).ToHashSet(), pieces.Flags.Select(flag => flag.Kind).ToHashSet());
            }
        }
    }, scenes: 30);

    [Fact]
    public void A_name_never_makes_a_hazard_look_smaller_without_a_notice() => Country.Check(scene =>
    {
        var country = Country.Of(scene);
        var unnamed = scene with
        {
            Sites = scene.Sites.ConvertAll(site => site with { Name = null }),
            Roads = scene.Roads.ConvertAll(road => road with { Name = null, Class = road.DailyFlow is null ? road.Class : null }),
        };
        var named = unnamed with
        {
            Sites = unnamed.Sites.ConvertAll(site => site with { Name = country.OneOf("Manor", "Grange") }),
            Roads = unnamed.Roads.ConvertAll(road => road with { Name = country.OneOf("A63", "B1230", "M62", "High Street") }),
        };

        var after = Scene.Screen(named.Data);
        var isTold = after.Notices.Any(notice => notice.Is(NoticeCode.RoadsJoined) || notice.Is(NoticeCode.SitesJoined));
        foreach (var (without, with) in Scene.Screen(unnamed.Data).Work.Zip(after.Work).Where(_ => !isTold))
        {
            Assert.True(
                with.Ceiling.Peak >= (1 - Tolerance) * without.Ceiling.Peak, Invariant($"{without.Ceiling.Peak} to {with.Ceiling.Peak}"));
            Assert.True(with.Flags.Count > 0 || without.Flags.Count == 0 || IsOnAKnifeEdge(without), "Naming things cleared the route.");
        }
    }, scenes: 24);

    private static IEnumerable<ScreenedRoute> ByLength(ScreeningResult result) => result.Work.OrderBy(route => route.Route.Line.LengthM);

    /// <summary>Within the sums' own tolerance of a limit, either verdict is right.</summary>
    private static bool IsOnAKnifeEdge(ScreenedRoute route) => route.Findings.Select(finding => finding.ShareOfLimit)
        .Concat(new[] { route.Combined.Peak, route.Ceiling.Peak }.Select(ev => ev / route.Settings.Screening.Threshold))
        .Any(share => Math.Abs(share - 1) < 2 * Tolerance);

    /// <summary>Each segment in two, with the second half drawn backwards.</summary>
    private static IEnumerable<Shape> Split(Shape line, double share) =>
        from ends in line.Coordinates.Zip(line.Coordinates.Skip(1))
        let cut = new Coordinate(double.Lerp(ends.First.X, ends.Second.X, share), double.Lerp(ends.First.Y, ends.Second.Y, share))
        from half in new[] { Scene.LineThrough([ends.First, cut]), Scene.LineThrough([ends.Second, cut]) }
        select half;

    /// <summary>An unnamed site's far-flung parts are tied together only by being one feature, so those stay so.</summary>
    private static IEnumerable<Site> Split(Site site, double share) =>
        site.Shape.Area == 0 || (site.Name is null && site.Shape.NumGeometries > 1)
        ? [site]
        : Shapes.Parts(site.Shape).SelectMany(part => Halves(part, share))
            .Select(half => site with { Shape = half, People = site.People * half.Area / site.Shape.Area });

    /// <summary>Where dwellings are mapped in a town, each half's head count would say more than the whole's, so it stays whole.</summary>
    private static IEnumerable<Zone> Split(Zone town, Scene scene, double share) =>
        scene.Homes.Any(home => town.Outline.Intersects(Shapes.Point(home.X, home.Y)))
            ? [town]
            : Halves(town.Outline, share)
                .Select(half => town with { Outline = half, People = town.People * half.Area / town.Outline.Area });

    private static Shape[] Halves(Shape polygon, double share)
    {
        var box = polygon.EnvelopeInternal;
        var west = Made.Rectangle(box.MinX - 1, box.MinY - 1, Math.Round(share * box.Width) + 1, box.Height + 2);
        return [polygon.Intersection(west), polygon.Difference(west)];
    }
}
