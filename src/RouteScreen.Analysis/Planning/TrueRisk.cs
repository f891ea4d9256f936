using NetTopologySuite.Geometries;
using RouteScreen.Geometry;
using RouteScreen.Risk;

namespace RouteScreen.Analysis.Planning;

/// <summary>A resident's risk at any point from one route, with its bends, ends and local failure rates.</summary>
internal sealed class TrueRisk(RouteRisk risk)
{
    private const int CellsToContour = 30;
    private const int MostCellsAlong = 20_000;
    private const int CellsBetweenSeeds = 20;

    /// <summary>A route that doubles back twice gives at most this many times a straight pipe's risk.</summary>
    private const double Overlap = 3;

    private readonly RouteRisk[] _sections = [.. risk.Sections.Select((section, i) => new RouteRisk(risk.Stretches[i], section.Model))];

    public double At(double x, double y)
    {
        var sum = 0.0;
        foreach (var section in _sections)
        {
            sum += section.Line.Bounds.DistanceSquared(x, y) <= Math.Pow(section.ReachM + 1, 2) ? section.TrueRisk(x, y) : 0;
        }

        return sum;
    }

    /// <summary>The land where the risk is at least a level. It may be empty.</summary>
    public Shape Contour(double level)
    {
        var widthM = risk.Models.Max(model => model.Resident.DistanceTo(level / Overlap));
        if (widthM == 0)
        {
            return Shapes.Factory.CreatePolygon();
        }

        var narrowestM = risk.Models.Select(model => model.Resident.DistanceTo(level / Overlap)).Where(distance => distance > 0).Min();
        var cellM = Math.Max(Math.Max(narrowestM, widthM / 4) / CellsToContour, Math.Max(0.25, risk.Line.LengthM / MostCellsAlong));
        var tracer = new ContourTracer((x, y) => At(x, y) - level, cellM);
        foreach (var section in risk.Sections)
        {
            var lookM = section.Model.Resident.DistanceTo(level / Overlap);
            var seeds = lookM > 0 ? (int)((section.ToM - section.FromM) / (CellsBetweenSeeds * cellM)) + 1 : 0;
            for (var seed = 0; seed < seeds; seed++)
            {
                var chainageM = double.Lerp(section.FromM, section.ToM, (seed + 0.5) / seeds);
                var ((x, y), heading) = (risk.Line.PointAt(chainageM), risk.Line.SegmentAt(chainageM));
                var eastWest = Math.Abs(heading.Y1 - heading.Y0) > Math.Abs(heading.X1 - heading.X0);
                tracer.Search(new Coordinate(x, y), eastWest, 1.5 * lookM);
            }
        }

        return tracer.Region();
    }
}
