using RouteScreen.Analysis.Failures;
using RouteScreen.Analysis.Preparation;
using RouteScreen.Analysis.Receptors;
using RouteScreen.Analysis.Screening;
using RouteScreen.Geometry;
using RouteScreen.Hazards;
using RouteScreen.Risk;

namespace RouteScreen.Analysis.Routing;

/// <summary>The ground on which screening is likely to flag a pipe.</summary>
internal static class FlaggedGround
{
    // The mean over a square is only a guide to the sum along a kilometre, so flagging sets in gradually from this share of the threshold.
    private const double DoubtfulShare = 0.6;

    // Where nearly all the ground is flagged, a price on it would be only a price on length.
    private const double HopelessShare = 0.9;

    /// <summary>From 0 to 1 in each cell of the fields; null if it is 0 in all.</summary>
    public static Raster? Of(RiskFields fields, Raster? byRule, ScreeningSettings settings, Box bounds)
    {
        var flagged = ByKilometre(fields, settings, bounds);
        if (byRule is not null)
        {
            for (var row = 0; row < flagged.Rows; row++)
            {
                for (var column = 0; column < flagged.Columns; column++)
                {
                    if (byRule.InCell(flagged.XOf(column), flagged.YOf(row)) > 0)
                    {
                        flagged.Values[row * flagged.Columns + column] = 1;
                    }
                }
            }
        }

        return flagged.Values.AsSpan().ContainsAnyExcept(0) ? flagged : null;
    }

    /// <summary>
    /// Positive where a site or a road would be flagged by itself, and null if that is nowhere. Each plants its own distance, which then
    /// spreads outward less the distance gone.
    /// </summary>
    public static Raster? ByRule(PreparedStudy study, RiskModel risk, Box bounds, double cellM)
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
                        left.Values[cell] = (float)Math.Max(left.Values[cell], withinM * RasterFilters.SpreadError + cellM);
                    }
                }
            }
        }

        left.Spread();
        return left;
    }

    /// <summary>Where a kilometre would reach the threshold, with whatever is unknown at its ceiling.</summary>
    private static Raster ByKilometre(RiskFields fields, ScreeningSettings settings, Box bounds)
    {
        var mean = new Raster(bounds, fields.Everyone.CellM).Add(fields.Everyone);
        if (fields.Uncounted is { } uncounted)
        {
            mean.Add(uncounted);
        }

        mean.Smooth((int)(settings.WindowM / 2 / mean.CellM));
        var total = 0.0;
        foreach (ref var value in mean.Values.AsSpan())
        {
            var share = value * settings.WindowM / settings.Threshold;
            value = (float)Math.Clamp((share - DoubtfulShare) / (1 - DoubtfulShare), 0, 1);
            total += value;
        }

        if (total > HopelessShare * mean.Values.Length)
        {
            Array.Clear(mean.Values);
        }

        return mean;
    }

    /// <summary>With any ceiling in place of a head count. Null if the transect lacks the site's column.</summary>
    private static double? FailsWithinM(SiteBlock block, RiskModel risk, double allowance) => risk[block.Parts[0].Exposure] is null
        ? null
        : Falling.LastAtLeast(
            distanceM => block.Parts.Sum(part =>
                part.People * SiteRisk.At(risk, part.Exposure, part.Attendance, distanceM)), allowance, risk.ReachM);
}
