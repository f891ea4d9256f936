using System.Runtime.InteropServices;
using RouteScreen.Geometry.Routes;

namespace RouteScreen.Geometry.People;

/// <summary>A mapped building near a route, measured to its nearest edge if it has an outline.</summary>
internal readonly record struct NearDwelling(int Index, Approach Approach);

/// <summary>
/// Everyone who lives in the study, prepared once for any route. Each person is either spread over one patch
/// (<see cref="Patch.SpreadPeople"/>) or placed at one dwelling (<see cref="PeopleAt"/>).
/// </summary>
internal sealed class Population
{
    private readonly double[] _people;
    private readonly BoxIndex _index;

    // The position in Areas of the area that each dwelling is in, plus one.
    private readonly int[] _areaNumbers;

    public Population(
        IReadOnlyList<Patch> patches, IReadOnlyList<DevelopmentArea> areas, Dwellings dwellings, double[] people, PointGrid grid,
        Coverage coverage, IReadOnlyList<Notice> notices)
    {
        (Patches, Areas, Dwellings, _people, Grid, Coverage, Notices) = (patches, areas, dwellings, people, grid, coverage, notices);
        _index = new BoxIndex(patches.Select(patch => patch.Outline));
        FootprintRadiusM = dwellings.Footprints?.Max(outline => outline?.EnvelopeInternal.Diameter) ?? 0;
        _areaNumbers = new int[dwellings.Count];
        foreach (var area in areas)
        {
            foreach (var member in area.Patches.SelectMany(patch => patch.Members))
            {
                _areaNumbers[member] = area.Index + 1;
            }
        }
    }

    public IReadOnlyList<Patch> Patches { get; }

    public IReadOnlyList<DevelopmentArea> Areas { get; }

    /// <summary>Every mapped building, those inside an outline too.</summary>
    public Dwellings Dwellings { get; }

    public PointGrid Grid { get; }

    /// <summary>No part of a building is farther than this from its point in <see cref="Grid"/>.</summary>
    public double FootprintRadiusM { get; }

    public Coverage Coverage { get; }

    public IReadOnlyList<Notice> Notices { get; }

    public double TotalPeople => _people.Sum() + Patches.Sum(patch => patch.SpreadPeople);

    /// <summary>The people placed at a dwelling, after any outline's head count has thinned them.</summary>
    public double PeopleAt(int dwelling) => _people[dwelling];

    /// <summary>Null for an isolated dwelling.</summary>
    public DevelopmentArea? AreaOf(int dwelling) => _areaNumbers[dwelling] > 0 ? Areas[_areaNumbers[dwelling] - 1] : null;

    /// <summary>A superset of the patches within a distance of a route.</summary>
    public IEnumerable<Patch> PatchesNear(Centreline line, double distanceM) => _index.Near(line, distanceM).Select(i => Patches[i]);

    public IEnumerable<Patch> PatchesNear(Box box, double distanceM) => _index.Near(box, distanceM).Select(i => Patches[i]);

    /// <summary>Every mapped building at or within a distance of a route, in order of chainage.</summary>
    public List<NearDwelling> DwellingsWithin(Centreline line, double distanceM)
    {
        List<NearDwelling> found = [];
        Grid.Visit(line, distanceM + FootprintRadiusM, points =>
        {
            foreach (var i in points)
            {
                var outline = Dwellings.Footprints?[i];
                var near = line.Nearest(Dwellings.X[i], Dwellings.Y[i], distanceM + (outline?.EnvelopeInternal.Diameter ?? 0));
                if (near is not null && (outline is null ? near : line.Nearest(outline, distanceM)) is { } approach)
                {
                    found.Add(new NearDwelling(i, approach));
                }
            }
        });
        found.Sort((a, b) =>
            a.Approach.ChainageM == b.Approach.ChainageM ? a.Index - b.Index : a.Approach.ChainageM.CompareTo(b.Approach.ChainageM));
        return found;
    }

    /// <summary>Everyone within reach of a route, and some beyond, by whose they are: an area's, or isolated (null).</summary>
    /// <param name="line">The route.</param>
    /// <param name="reachM">How far to look.</param>
    /// <param name="cellSizeM">The largest cell of spread people allowed at a distance from the route.</param>
    public List<(DevelopmentArea? Area, List<Group> Groups)> ResidentsNear(Centreline line, double reachM, Func<double, double> cellSizeM)
    {
        List<Group> isolated = [];
        List<(DevelopmentArea?, List<Group>)> residents = [(null, isolated)];
        var byArea = new Dictionary<DevelopmentArea, List<Group>>();
        var cutter = new ZoneCutter(line, reachM, cellSizeM);
        foreach (var patch in PatchesNear(line, reachM))
        {
            cutter.Cut(patch.Outline, patch.SpreadPeople, GroupsOf(patch.Area));
        }

        VisitHoused(line, reachM, i => Place(i, cutter, GroupsOf(AreaOf(i))));
        return residents;

        List<Group> GroupsOf(DevelopmentArea? area)
        {
            if (area is not null && !byArea.ContainsKey(area))
            {
                residents.Add((area, byArea[area] = []));
            }

            return area is null ? isolated : byArea[area];
        }
    }

    /// <summary>As <see cref="ResidentsNear"/>, whoever they are, added to a list that the caller can use again.</summary>
    public void AddEveryoneNear(Centreline line, double reachM, Func<double, double> cellSizeM, List<Group> groups)
    {
        var cutter = new ZoneCutter(line, reachM, cellSizeM);
        foreach (var patch in PatchesNear(line, reachM))
        {
            cutter.Cut(patch.Outline, patch.SpreadPeople, groups);
        }

        if (FootprintRadiusM > 0)
        {
            VisitHoused(line, reachM, i => Place(i, cutter, groups));
            return;
        }

        // The dwellings lie anywhere in memory. A loop with no calls in it lets the processor fetch many at once.
        var (x, y, people) = (Dwellings.X, Dwellings.Y, _people);
        Grid.Visit(line, reachM, points =>
        {
            var count = groups.Count;
            CollectionsMarshal.SetCount(groups, count + points.Length);
            var slots = CollectionsMarshal.AsSpan(groups);
            foreach (var i in points)
            {
                slots[count] = new Group(x[i], y[i], people[i], 0);
                count += people[i] > 0 ? 1 : 0;
            }

            CollectionsMarshal.SetCount(groups, count);
        });
    }

    /// <summary>The people of some patches who are within reach of a route, and some beyond.</summary>
    public List<Group> GroupsOf(IEnumerable<Patch> patches, Centreline line, double reachM, Func<double, double> cellSizeM)
    {
        List<Group> groups = [];
        var cutter = new ZoneCutter(line, reachM, cellSizeM);
        foreach (var patch in patches)
        {
            cutter.Cut(patch.Outline, patch.SpreadPeople, groups);
            foreach (var i in patch.Members)
            {
                Place(i, cutter, groups);
            }
        }

        return groups;
    }

    /// <summary>As <see cref="GroupsOf"/>, without those who stand at dwellings.</summary>
    public static List<Group> SpreadOver(IEnumerable<Patch> patches, Centreline line, double reachM, Func<double, double> cellSizeM)
    {
        List<Group> groups = [];
        var cutter = new ZoneCutter(line, reachM, cellSizeM);
        foreach (var patch in patches)
        {
            cutter.Cut(patch.Outline, patch.SpreadPeople, groups);
        }

        return groups;
    }

    public bool AnyWithin(Centreline line, double distanceM) =>
        PatchesNear(line.Bounds, distanceM).Any(patch => line.Nearest(patch.Indexed, distanceM) is not null)
        || Enumerable.Range(0, Dwellings.Count).Any(i => line.Nearest(Dwellings.X[i], Dwellings.Y[i], distanceM) is not null);

    /// <summary>About how much of a route is inside the coverage, yet has no dwelling or zone within a distance.</summary>
    public double DesertedM(Centreline line, double withinM)
    {
        var steps = (int)Math.Ceiling(line.LengthM / withinM);
        var deserted = 0;
        for (var step = 0; step < steps; step++)
        {
            var (x, y) = line.PointAt((step + 0.5) * line.LengthM / steps);
            var (box, housed) = (new Box(x, y, x, y), false);
            Grid.Visit(box.Grown(withinM), points =>
            {
                for (var i = 0; i < points.Length && !housed; i++)
                {
                    housed = box.DistanceSquared(Dwellings.X[points[i]], Dwellings.Y[points[i]]) <= withinM * withinM;
                }
            });
            var peopled = housed
                || !Coverage.Contains(x, y)
                || PatchesNear(box, withinM).Any(patch => patch.Indexed.DistanceTo(x, y) <= withinM);
            deserted += peopled ? 0 : 1;
        }

        return line.LengthM * deserted / steps;
    }

    private void VisitHoused(Centreline line, double reachM, Action<int> visit) => Grid.Visit(line, reachM + FootprintRadiusM, points =>
    {
        foreach (var i in points)
        {
            if (_people[i] > 0)
            {
                visit(i);
            }
        }
    });

    private void Place(int dwelling, ZoneCutter cutter, List<Group> groups)
    {
        if (Dwellings.LargeFootprint(dwelling) is { } outline)
        {
            cutter.Cut(outline, _people[dwelling], groups);
        }
        else
        {
            groups.Add(new Group(Dwellings.X[dwelling], Dwellings.Y[dwelling], _people[dwelling], 0));
        }
    }
}
