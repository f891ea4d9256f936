using RouteScreen.Geometry;
using RouteScreen.Geometry.Routes;
using RouteScreen.Risk.Roads;

namespace RouteScreen.Analysis.Receptors;

/// <summary>
/// Puts road features together. They are first joined into unbroken lines by their shapes alone. Lines of one name that come close
/// are then one road, and where they lie side by side they are its carriageways, which share its flow.
/// </summary>
internal sealed class RoadAssembly(IReadOnlyList<ClassedRoad> features, BoxIndex featureIndex, RoadSettings settings)
{
    // Traffic counts miss roundabouts and slip roads. A length this short with no flow takes that of a road this near.
    private const double JunctionM = 1000;
    private const double AdjoiningM = 50;

    // Carriageways are matched in lengths of this, and lie within 30° of each other.
    private const double MatchedM = 50;
    private const double ParallelDeg = 30;

    private readonly bool _anyFlow = features.Any(road => !road.FlowAssumed);

    public RoadReceptor[] Roads()
    {
        var lines = Strokes.Of(features.Select(road => road.Road.Lines)).ConvertAll(stroke => new Line(stroke.Line, SectionsOf(stroke)));
        var namesakes = Namesakes(lines);
        var linked = new DisjointSets(lines.Count);
        var legs = new List<TrafficLeg>[lines.Count];
        for (var i = 0; i < lines.Count; i++)
        {
            legs[i] = [];
            foreach (var section in lines[i].Sections)
            {
                var near = namesakes.GetValueOrDefault(section, []);
                legs[i].AddRange(Legs(lines[i].Shape, section, near, other => linked.Join(i, other)));
                foreach (var other in near.Where(other => lines[other.Line].MainName == lines[i].MainName && lines[i].MainName is not null))
                {
                    linked.Join(i, other.Line);
                }
            }
        }

        return [.. linked.Groups().Select(members => Road([.. members.Select(i => (lines[i], legs[i]))]))];
    }

    private RoadReceptor Road(List<(Line Line, List<TrafficLeg> Legs)> members)
    {
        bool GoesOn(Line line, double chainageM)
        {
            var (x, y) = line.Shape.PointAt(chainageM);
            return members.Exists(other => other.Line != line && Ahead(line.Shape, chainageM, other.Line.Shape, x, y));
        }

        var lines = members.ConvertAll(member => new TrafficLine(member.Line.Shape, Merged(member.Legs))
        {
            ContinuesAtStart = GoesOn(member.Line, 0),
            ContinuesAtEnd = GoesOn(member.Line, member.Line.Shape.LengthM),
        });
        return new RoadReceptor(lines, [.. members.SelectMany(member => member.Line.Sections)])
        {
            JoinedAs = members.Count > 1 ? members.MaxBy(member => member.Line.Shape.LengthM).Line.MainName ?? "an unnamed road" : null,
        };
    }

    /// <summary>Whether another line starts near the end of one, and is not just the other carriageway ending beside it.</summary>
    private bool Ahead(Centreline line, double endM, Centreline other, double x, double y)
    {
        if (other.Nearest(x, y, settings.CarriagewayM) is not { } near)
        {
            return false;
        }

        var alsoEnds = near.ChainageM < MatchedM || near.ChainageM > other.LengthM - MatchedM;
        var (backX, backY) = line.PointAt(endM == 0 ? 2 * settings.CarriagewayM : endM - 2 * settings.CarriagewayM);
        return !alsoEnds || other.Nearest(backX, backY, settings.CarriagewayM) is null;
    }

    private List<RoadSection> SectionsOf(Stroke stroke)
    {
        List<RoadSection> sections = [];
        var first = 0;
        for (var next = 1; next <= stroke.Features.Count; next++)
        {
            var road = features[stroke.Features[first]];
            if (next == stroke.Features.Count || !road.IsLike(features[stroke.Features[next]]))
            {
                var at = new Interval(stroke.Line.ChainageOf(first, 0), stroke.Line.ChainageOf(next - 1, 1));
                var shape = new IndexedShape(stroke.Line.ToLineString(at.FromM, at.ToM));
                sections.Add(new RoadSection(at.LengthM <= JunctionM ? WithAdjoiningFlow(road, shape) : road, at, shape));
                first = next;
            }
        }

        return sections;
    }

    private ClassedRoad WithAdjoiningFlow(ClassedRoad road, IndexedShape shape)
    {
        if (!road.FlowAssumed || !_anyFlow)
        {
            return road;
        }

        var flow = featureIndex.Near(shape.Bounds, AdjoiningM).Select(i => features[i])
            .Where(other => other.Class == road.Class && !other.FlowAssumed && other.Lines.DistanceTo(shape, AdjoiningM) <= AdjoiningM)
            .Max(other => other.Road.DailyFlow);
        return flow is null ? road : new ClassedRoad(road.Road, road.Class, settings, flow);
    }

    /// <summary>For each named section, the sections of that name on other lines that come within a carriageway's distance.</summary>
    private Dictionary<RoadSection, List<Namesake>> Namesakes(List<Line> lines)
    {
        var named = lines.SelectMany((line, i) => line.Sections.Select(section => new Namesake(i, section)))
            .Where(each => each.Section.Road.Identity is not null).ToList();
        var index = new BoxIndex(named.Select(each => each.Section.Lines.Shape));
        return named.ToDictionary(each => each.Section, each => index.Near(each.Section.Lines.Bounds, settings.CarriagewayM)
            .Select(i => named[i])
            .Where(other => other.Line != each.Line && other.Section.Road.Identity == each.Section.Road.Identity
                && other.Section.Lines.DistanceTo(each.Section.Lines, settings.CarriagewayM) <= settings.CarriagewayM)
            .ToList());
    }

    /// <summary>
    /// Each carriageway is given the whole road's flow, so those that lie side by side share the greatest of their flows.
    /// </summary>
    private IEnumerable<TrafficLeg> Legs(Centreline line, RoadSection section, List<Namesake> near, Action<int> pairWith)
    {
        var steps = near.Count == 0 ? 1 : (int)Math.Ceiling(section.At.LengthM / MatchedM);
        for (var step = 0; step < steps; step++)
        {
            var at = new Interval(
                double.Lerp(section.At.FromM, section.At.ToM, (double)step / steps),
                double.Lerp(section.At.FromM, section.At.ToM, (step + 1.0) / steps));
            var beside = near.Where(other => IsBeside(line, at.MiddleM, other.Section.Lines)).DistinctBy(other => other.Line).ToList();
            beside.ForEach(other => pairWith(other.Line));
            var flows = beside.Select(other => other.Section.Road.DailyFlow).Append(section.Road.DailyFlow).ToList();
            yield return new TrafficLeg(at, section.Road.Traffic) { Share = flows.Max() / flows.Sum() };
        }
    }

    private bool IsBeside(Centreline line, double chainageM, IndexedShape other)
    {
        var (x, y) = line.PointAt(chainageM);
        if (other.Edges.Nearest(x, y, settings.CarriagewayM) is not { } hit)
        {
            return false;
        }

        var isPastItsEnd = (hit.Index == 0 && hit.Share <= 0) || (hit.Index == other.Edges.Segments.Length - 1 && hit.Share >= 1);
        return !isPastItsEnd && other.Edges.Segments[hit.Index].AngleDeg(line.SegmentAt(chainageM)) <= ParallelDeg;
    }

    private static List<TrafficLeg> Merged(List<TrafficLeg> legs)
    {
        List<TrafficLeg> merged = [];
        foreach (var leg in legs)
        {
            if (merged.Count > 0 && merged[^1].Traffic == leg.Traffic && merged[^1].Share == leg.Share)
            {
                merged[^1] = leg with { At = new Interval(merged[^1].At.FromM, leg.At.ToM) };
            }
            else
            {
                merged.Add(leg);
            }
        }

        return merged;
    }

    private sealed record Namesake(int Line, RoadSection Section);

    private sealed class Line(Centreline shape, List<RoadSection> sections)
    {
        public Centreline Shape => shape;

        public List<RoadSection> Sections => sections;

        /// <summary>The name that most of it has.</summary>
        public string? MainName { get; } = sections.GroupBy(section => section.Road.Identity)
            .OrderByDescending(same => Math.Round(same.Sum(section => section.At.LengthM), 3))
            .ThenBy(same => same.Key, StringComparer.Ordinal)
            .First().Key;
    }
}
