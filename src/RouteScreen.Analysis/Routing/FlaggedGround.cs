using RouteScreen.Analysis.Failures;
using RouteScreen.Analysis.Preparation;
using RouteScreen.Analysis.Receptors;
using RouteScreen.Analysis.Screening;
using RouteScreen.Geometry;
using RouteScreen.Hazards;
using RouteScreen.Risk;

namespace RouteScreen.Analysis.Routing;

/// <summary>
/// The ground on which a site or a road would send a pipe to a full QRA, whatever the residents' risk: positive there, and zero elsewhere.
/// Each site and road plants its own distance, which then spreads outward less the distance gone.
/// </summary>
internal static class FlaggedGround
{
    // Steps of a king and a knight measure a distance to within 3%, always long.
    private const double StepError = 1.03;

    private static readonly (int Column, int Row)[] Steps = [(-1, 0), (-1, -1), (0, -1), (1, -1), (-2, -1), (2, -1), (-1, -2), (1, -2)];

    /// <summary>Null if there is none.</summary>
    public static Raster? Of(PreparedStudy study, RiskModel risk, Box bounds, double cellM)
    {
        var settings = study.Settings.Screening;
        var noticeM = Limits.Of(risk, settings).NoticeM;
        var near = bounds.Grown(risk.ReachM);
        var sites = study.Receptors.Sites.Near(near).SelectMany(site => site.Blocks)
            .Select(block => (block.Shape, WithinM: FailsWithinM(block, risk, settings.Allowance) ?? noticeM));
        var roads = study.Receptors.Roads.SectionsIn(near)
            .GroupBy(section => (section.Road.Traffic, section.Road.IsMajor))
            .SelectMany(alike =>
        {
            var separationM = risk[Exposure.Vehicle] is { } vehicle
                ? alike.Key.Traffic.SeparationM(vehicle, settings.Allowance, settings.WindowM)
                : 0;
            return alike.Select(section => (section.Lines.Shape, WithinM: Math.Max(alike.Key.IsMajor ? noticeM : 0, separationM)));
        });
        var seeds = sites.Concat(roads).Where(seed => seed.WithinM > 0).ToList();
        if (seeds.Count == 0)
        {
            return null;
        }

        var padded = bounds.Grown(seeds.Max(seed => seed.WithinM) + cellM);
        var left = new Raster(padded, cellM);
        foreach (var (shape, withinM) in seeds)
        {
            foreach (var edge in new IndexedShape(shape).Edges.Segments)
            {
                for (int i = 0, count = 1 + (int)(edge.Length / cellM); i <= count; i++)
                {
                    var (x, y) = edge.At((double)i / count);
                    if (padded.DistanceSquared(x, y) == 0 && left.CellOf(x, y) is var (column, row))
                    {
                        var cell = row * left.Columns + column;
                        left.Values[cell] = (float)Math.Max(left.Values[cell], withinM * StepError + cellM);
                    }
                }
            }
        }

        Sweep(left, 1);
        Sweep(left, -1);
        return left;
    }

    /// <summary>With any ceiling in place of a head count. Null if the transect lacks the site's column.</summary>
    private static double? FailsWithinM(SiteBlock block, RiskModel risk, double allowance) => risk[block.Parts[0].Exposure] is null
        ? null
        : Falling.LastAtLeast(
            distanceM => block.Parts.Sum(part =>
                part.People * SiteRisk.At(risk, part.Exposure, part.Attendance, distanceM)), allowance, risk.ReachM);

    private static void Sweep(Raster left, int direction)
    {
        var steps = Array.ConvertAll(Steps, step => (
            Offset: direction * (step.Row * left.Columns + step.Column),
            LengthM: (float)(double.Hypot(step.Column, step.Row) * left.CellM)));
        for (var row = 2; row < left.Rows - 2; row++)
        {
            for (var column = 2; column < left.Columns - 2; column++)
            {
                var i = direction > 0 ? row * left.Columns + column : left.Values.Length - 1 - (row * left.Columns + column);
                foreach (var (offset, lengthM) in steps)
                {
                    left.Values[i] = float.MaxNative(left.Values[i], left.Values[i + offset] - lengthM);
                }
            }
        }
    }
}
