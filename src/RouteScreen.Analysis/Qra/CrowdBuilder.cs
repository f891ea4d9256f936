using RouteScreen.Analysis.Screening;
using RouteScreen.Geometry;
using RouteScreen.Geometry.People;
using RouteScreen.Geometry.Routes;
using RouteScreen.Hazards;
using RouteScreen.Risk.Fn;

namespace RouteScreen.Analysis.Qra;

/// <summary>Gathers the residents, sites and traffic within reach of a stretch, and notes who could not be counted.</summary>
internal sealed class CrowdBuilder(Study study, Centreline line, double reachM)
{
    private static readonly Audience Drivers = new(Exposure.Vehicle, Schedule.Always);

    private readonly List<Occupant> _occupants = [];

    // Everything is spaced in proportion to the step, so that halving it refines the whole sum.
    private readonly double _fineness = study.Settings.Qra.StepM / 25;

    public List<string> Gaps { get; } = [];

    public HashSet<ClassedRoad> Roads { get; } = [];

    public Crowd Build()
    {
        var residents = new Audience(Exposure.Resident, Schedule.Always, study.Settings.Qra.DayOccupancy);
        foreach (var (area, groups) in study.Population.ResidentsNear(line, reachM, CellSizeM))
        {
            Add(groups, residents, new Contributor(area?.Name ?? "Isolated population", area?.Id));
        }

        AddSites();
        AddRoads();
        return new Crowd(_occupants);
    }

    private double CellSizeM(double distanceM) => _fineness * Math.Max(4, Math.Clamp(0.1 * distanceM, reachM / 100, reachM / 30));

    private void Add(List<Group> groups, Audience audience, Contributor contributor) =>
        _occupants.AddRange(groups.Select(group => new Occupant(group.X, group.Y, group.People, audience, contributor)));

    private void AddSites()
    {
        List<string> uncounted = [];
        foreach (var site in Surroundings.Of(study).SitesNear(line, reachM))
        {
            if (line.Nearest(site.Shape, reachM) is not { } near)
            {
                continue;
            }

            if (site.People is not { } people)
            {
                uncounted.Add(SiteStep.NameOf(site));
                continue;
            }

            List<Group> groups = site.Shape.Area > 0 ? [] : [new(near.X, near.Y, people, 0)];
            new ZoneCutter(line, reachM, CellSizeM).Cut(site.Shape, people, groups);
            Add(groups, new Audience(SiteKinds.ExposureOf(site.Kind) ?? Exposure.Resident, OpeningHours.Of(site)),
                new Contributor(SiteStep.NameOf(site)));
        }

        if (uncounted.Count > 0)
        {
            Gaps.Add(
                "Sites within reach have no head count and are left out: "
                    + $"{Figures.Few([.. uncounted.Distinct().Order(StringComparer.Ordinal)])}.");
        }
    }

    /// <summary>As in screening, only a major road counts inside a development area. A road with no name queues by itself.</summary>
    private void AddRoads()
    {
        var pieceM = _fineness * Math.Clamp(reachM / 60, 2, 20);
        foreach (var road in Surroundings.Of(study).RoadsNear(line, reachM).GroupBy(part => (object?)part.Road.Name ?? part))
        {
            var (contributor, laid) = (new Contributor(road.First().Name), new Carriageways(study.Settings.Screening.Roads.CarriagewayM));
            foreach (var part in road.OrderByDescending(part => part.DailyFlow))
            {
                foreach (var piece in Pieces(part, pieceM))
                {
                    var (x, y) = piece.At(0.5);
                    if ((part.IsMajor || study.Population.AreaAt(x, y) is null) && laid.TryAdd(part, piece))
                    {
                        _occupants.Add(new Occupant(x, y, 0, Drivers, contributor, part.Traffic, piece.Length));
                        Roads.Add(part);
                    }
                }
            }
        }

        if (Roads.Where(road => road.IsUnknown).Select(road => road.Name).Distinct().Order(StringComparer.Ordinal)
            .ToList() is { Count: > 0 } unknown)
        {
            Gaps.Add($"Roads within reach have neither a class nor a flow, so their traffic is a guess: {Figures.Few(unknown)}.");
        }
    }

    private IEnumerable<Segment> Pieces(ClassedRoad road, double pieceM)
    {
        foreach (var edge in road.Lines.Edges.Segments)
        {
            var count = (int)Math.Ceiling(edge.Length / pieceM);
            for (var i = 0; i < count; i++)
            {
                var (from, to) = (edge.At((double)i / count), edge.At((i + 1.0) / count));
                var beyondM = line.Nearest(from.X, from.Y).DistanceM - reachM - pieceM;
                if (beyondM <= 0)
                {
                    yield return new Segment(from.X, from.Y, to.X, to.Y);
                }

                i += (int)Math.Max(0, beyondM / pieceM);
            }
        }
    }

    /// <summary>
    /// Each carriageway carries the whole road's flow, so a piece that lies beside another feature of the road is left out.
    /// </summary>
    private sealed class Carriageways(double withinM)
    {
        private const double LeastCosine = 0.87;

        private readonly double _cellM = withinM + 50;
        private readonly Dictionary<(int, int), List<(ClassedRoad Part, Segment Piece)>> _laid = [];

        public bool TryAdd(ClassedRoad part, Segment piece)
        {
            var (x, y) = piece.At(0.5);
            var (column, row) = ((int)Math.Floor(x / _cellM), (int)Math.Floor(y / _cellM));
            for (var cell = 0; cell < 9; cell++)
            {
                if (_laid.TryGetValue((column + cell % 3 - 1, row + cell / 3 - 1), out var near)
                    && near.Exists(other => !ReferenceEquals(other.Part, part) && IsBeside(piece, other.Piece)))
                {
                    return false;
                }
            }

            _laid.TryAdd((column, row), []);
            _laid[(column, row)].Add((part, piece));
            return true;
        }

        private bool IsBeside(Segment piece, Segment other)
        {
            var ((x, y), (east, north)) = (piece.At(0.5), ((other.X1 - other.X0) / other.Length, (other.Y1 - other.Y0) / other.Length));
            var alongM = (x - other.X0) * east + (y - other.Y0) * north;
            return alongM >= 0 && alongM <= other.Length
                && Math.Abs((x - other.X0) * north - (y - other.Y0) * east) <= withinM
                && Math.Abs((piece.X1 - piece.X0) * east + (piece.Y1 - piece.Y0) * north) >= LeastCosine * piece.Length;
        }
    }
}
