using RouteScreen.Analysis.Classification;

namespace RouteScreen.Analysis.Screening;

/// <summary>What a screening result must say about the data that it did not have.</summary>
internal static class ScreeningNotes
{
    public static IEnumerable<string> Warnings(Study study, IReadOnlyList<ScreenedRoute> routes)
    {
        var data = study.Data;
        if (!study.HasPeople)
        {
            yield return "The study has no population layer, so all land inside its coverage is taken to be empty.";
        }

        string?[] layers =
        [
            data.Dwellings.Count == 0 ? "dwellings" : null,
            data.Sites.Count == 0 ? "sites" : null,
            data.Roads.Count == 0 ? "roads" : null,
        ];
        if (layers.OfType<string>().ToList() is { Count: > 0 } missing)
        {
            yield return $"Not screened, since the study has no such layer: {string.Join(", ", missing)}.";
        }

        if (Lengths(routes, route => route.Screening.Unscreened.Sum(stretch => stretch.ToM - stretch.FromM)) is { } outside)
        {
            yield return $"Outside the coverage of the population data, and so unscreened: {outside}.";
        }

        if (Lengths(routes, route => route.NearEdgeM) is { } nearEdge)
        {
            yield return $"The notice distance leaves the coverage of the population data, so people may be missing, along: {nearEdge}.";
        }

        if (Lengths(routes, route => route.NoGroundM) is { } noGround)
        {
            yield return $"The elevation grid has no ground level, so nothing was checked for lying downhill, along: {noGround}.";
        }

        if (routes.Sum(route => route.NoGroundPlaces) is > 0 and var places)
        {
            yield return $"{Figures.Count(places, "place")} within reach could not be checked in full for lying downhill: "
                + "the elevation grid does not cover them.";
        }

        var below = routes.Sum(route => route.Screening.ExceptionalCases.Count(found => found.Kind == ExceptionalKind.Downhill));
        if (below > 0)
        {
            yield return $"Lying {Figures.Metres(study.Settings.Screening.DownhillM)} or more below the nearby pipe, "
                + $"for a specialist to judge: {Figures.Count(below, "place")}. See the exceptional cases.";
        }

        foreach (var warning in data.Sites.Count + data.Roads.Count == 0 ? [] : Surroundings.Of(study).Warnings())
        {
            yield return warning;
        }
    }

    /// <summary>The unconfirmed road defaults that some finding rests on.</summary>
    public static IEnumerable<string> AssumedTraffic(Study study, IReadOnlyList<ScreenedRoute> routes)
    {
        var used = routes.SelectMany(route => route.AssumedTraffic).ToList();
        var settings = study.Settings.Screening.Roads;
        return from table in used.Count == 0 ? [] : SettingKey.Of(typeof(RoadSettings))
               from key in used.Where(one => ReferenceEquals(one.Defaults, table.Property.GetValue(settings)))
                   .Select(one => one.Key).Distinct().Order(StringComparer.Ordinal)
               from note in study.UnconfirmedDefaults($"screening.roads.{table.Name}.{key}")
               select note;
    }

    /// <summary>The unconfirmed values behind the proximity distances for which buildings are listed.</summary>
    public static IEnumerable<string> Proximity(Study study) => study.Data.Dwellings.Count + study.Data.Sites.Count == 0 ? []
        : study.Routes.Select(route => route.Pipe).Distinct().Select(pipe => ProximityDistances.Of(study, pipe))
            .SelectMany(distances => distances.BpdUnconfirmed.Concat(distances.MdobUnconfirmed));

    private static string? Lengths(IReadOnlyList<ScreenedRoute> routes, Func<ScreenedRoute, double> lengthM) =>
        routes.Where(route => lengthM(route) >= 1)
            .Select(route => $"{Figures.Kilometres(lengthM(route))} of \"{route.Screening.Name}\"")
            .ToList()
            is { Count: > 0 } found ? Figures.Few(found) : null;
}
