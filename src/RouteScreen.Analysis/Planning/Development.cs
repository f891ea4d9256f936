using NetTopologySuite.Operation.OverlayNG;
using RouteScreen.Geometry;

namespace RouteScreen.Analysis.Planning;

internal enum UseType
{
    Housing,
    Workplace,
    ShelteredWorkplace,
    Parking,
    Landscaping,
    Hotel,
    Camping,
    MajorRoad,
    MinorRoad,
    IndoorPublic,
    OutdoorPublic,
    DayCare,
    Care,
    Prison,

    /// <summary>No use is named, only a sensitivity level.</summary>
    Stated,
}

/// <summary>A proposal: every feature of one name, or unnamed ones that adjoin, grouped by type of use.</summary>
internal sealed record Development(string Name, IReadOnlyList<DevelopmentUse> Uses)
{
    public Shape Outline { get; } = OverlayNGRobust.Union(Uses.Select(use => use.Shape).ToList());

    /// <summary>Each feature by itself, with its own people.</summary>
    public IReadOnlyList<DevelopmentUse> Plots { get; } = [.. Uses.SelectMany(use => use.Plots())];

    public static IReadOnlyList<Development> Read(IReadOnlyList<MapFeature> features, double adjoiningM)
    {
        var unnamed = Neighbours.Linked([.. features.Index().Where(each => each.Item.Name is null)], each => each.Item.Shape, adjoiningM)
            .SelectMany(block => block.Select(each => (each.Index, First: block[0].Index))).ToDictionary();
        return
        [
            .. features.Index()
                .GroupBy(each => each.Item.Name ?? Invariant($"Unnamed development {unnamed[each.Index] + 1}"), each => each.Item)
                .Select(named => Of(named.Key, named)),
        ];
    }

    public static Development Of(string name, IEnumerable<MapFeature> features) =>
        new(name, [.. features.GroupBy(DevelopmentUse.TypeOf).Select(alike => new DevelopmentUse(alike.Key, [.. alike]))]);

    /// <summary>What was assumed in reading it.</summary>
    public IEnumerable<Notice> Notices(PlanningSettings settings, double occupancy, DisplayUnits units)
    {
        if (Plots.Count > 1 && Plots[0].Features[0].Name is null)
        {
            yield return Notice.Note(
                NoticeCode.Development,
                $"{Figures.Whole(Plots.Count)} unnamed features lie within {units.Distance.Text(settings.AdjoiningM)} of one another, "
                + $"so they are judged as one: \"{Name}\". Name them if they are separate proposals.");
        }

        foreach (var plot in Plots)
        {
            if (plot.Contradiction(occupancy) is { } contradiction)
            {
                yield return Notice.Decisive(NoticeCode.Development, contradiction);
            }

            if (!plot.IsAncillary && plot.People(occupancy) == 0)
            {
                yield return Notice.Decisive(
                    NoticeCode.Development,
                    $"\"{Name}\" has a feature with a head count of 0, so nobody is counted there.");
            }

            if (Neighbours.Linked([.. Shapes.Parts(plot.Shape)], part => part, settings.AdjoiningM).Count > 1)
            {
                yield return Notice.Decisive(
                    NoticeCode.Development,
                    $"\"{Name}\" has one feature in separate pieces, and its people are spread evenly over them. "
                    + "Draw each piece as a feature with its own count.");
            }
        }
    }
}
