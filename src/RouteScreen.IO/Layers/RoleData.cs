using RouteScreen.Analysis;
using RouteScreen.Analysis.Receptors;
using RouteScreen.Geometry.People;
using RouteScreen.Hazards;

namespace RouteScreen.IO.Layers;

/// <summary>Turns placed layers into what a study holds for each role.</summary>
internal static class RoleData
{
    /// <summary>Features without a name get one that no other route has, so that they are never taken for parts of one route.</summary>
    public static List<RouteFeature> Routes(IReadOnlyList<Layer> layers, StudySettings settings, IReadOnlySet<string> givenKeys)
    {
        var taken = layers.SelectMany(layer => layer.Features).Select(feature => feature.Name).OfType<string>()
            .ToHashSet(StringComparer.OrdinalIgnoreCase);
        var routes = new List<DrawnRoute>();
        var number = 0;
        foreach (var layer in layers)
        {
            var pipes = new RoutePipes(layer, settings.Pipeline, givenKeys);
            foreach (var feature in layer.Features)
            {
                var name = feature.Name ?? (layer.Count == 1 && layer.Stem is { Length: > 0 } stem && taken.Add(stem) ? stem : null);
                while (name is null)
                {
                    number = Math.Max(number + 1, routes.Count + 1);
                    name = taken.Add(Invariant($"Route {number}")) ? Invariant($"Route {number}") : null;
                }

                routes.Add(new DrawnRoute(pipes.Route(name, feature), feature, layer));
            }

            pipes.Tell();
        }

        string?[] cited =
        [
            .. settings.Sections.Select(section => section.Route),
            .. settings.Classification.Fittings.Select(fitting => fitting.Route),
            settings.Qra.Route,
            settings.Routing.Improve,
        ];
        return RouteOptions.Separate(routes, [.. cited.OfType<string>()]);
    }

    public static List<Zone> Zones(Layer layer)
    {
        if (layer.Role == LayerRole.Census)
        {
            var blank = layer.Features.FindAll(feature => feature.People is null);
            if (blank.Count == layer.Count)
            {
                throw layer.Request.Error("none of its zones has a head count. Check columns.people.");
            }

            layer.WarnOf(blank, NoticeCode.CountMissing, NoticeLevel.Note, "without a head count");
        }

        // Many exports write 0 for a blank. Empty census zones are ordinary, unless all are.
        var empty = layer.Features.FindAll(feature => feature.People == 0);
        if (layer.Role == LayerRole.Areas || empty.Count == layer.Count)
        {
            layer.WarnOf(
                empty, NoticeCode.ZeroValue, NoticeLevel.Decisive, "taken as empty, for a head count of 0 (leave it blank if unknown)");
        }

        return layer.Features.ConvertAll(feature => new Zone(feature.Name, feature.Shape, feature.People)
        {
            Origin = $"{layer.File}, {feature.Place}",
            Unread = layer.Unread,
        });
    }

    public static Dwellings Dwellings(IReadOnlyList<Layer> layers)
    {
        foreach (var layer in layers)
        {
            CheckDwellings(layer);
        }

        var all = layers.Select(layer => layer.Dwellings).ToList();
        T[]? Joined<T>(Func<Dwellings, T[]?> column, T blank) =>
            all.Exists(part => column(part) is not null)
                ? [.. all.SelectMany(part => column(part) ?? Enumerable.Repeat(blank, part.Count))]
                : null;
        if (all.Count < 2)
        {
            return all.FirstOrDefault(Geometry.People.Dwellings.None);
        }

        return new Dwellings(Joined(part => part.X, 0)!, Joined(part => part.Y, 0)!)
        {
            People = Joined(part => part.People, float.NaN),
            Units = Joined(part => part.Units, float.NaN),
            Storeys = Joined(part => part.Storeys, float.NaN),
            Footprints = Joined(part => part.Footprints, null),
            Names = Joined(part => part.Names, null),
        };
    }

    public static List<Site> Sites(Layer layer)
    {
        var empty = layer.Features.FindAll(site => site.People == 0);
        layer.WarnOf(empty, NoticeCode.ZeroValue, NoticeLevel.Note, "with a head count of 0, which is taken as unknown");
        return layer.Features.ConvertAll(site => new Site(site.Name, site.Attributes.Text("kind"), site.Shape, null)
        {
            People = site.People > 0 ? site.People : null,
            Presence = Ranged(site, "presence", 1),
            IsInAnother = site.Attributes.Flag("in_site") == true,
            Attributes = site.Attributes,
        });
    }

    public static List<Road> Roads(Layer layer, RoadNumbers? numbers)
    {
        var unused = layer.Features.FindAll(road => road.Attributes.Number("flow") == 0);
        layer.WarnOf(unused, NoticeCode.ZeroValue, NoticeLevel.Note, "with a flow of 0, which is taken as unknown");
        var roads = layer.Features.ConvertAll(road => new Road(
            RoadNames.InFull(road.Name, road.Attributes.Text("class"), numbers),
            road.Attributes.Text("class"),
            road.Shape,
            Ranged(road, "flow", 1e6))
        {
            LanesEachWay = Ranged(road, "lanes_each_way", 20),
            SpeedKmH = Ranged(road, "speed_km_h", 300) ?? Ranged(road, "speed_mph", 180) * UsUnits.MileM / 1000,
            Attributes = road.Attributes,
        });

        // A class that the study gives to every road is the user's last word.
        return layer.Request.Spec.Constants.ContainsKey("class") && !layer.Record.Columns.ContainsKey("class")
            ? roads
            : roads.ConvertAll(road => RoadForm.Apply(road, numbers));
    }

    /// <summary>A positive attribute; null when it is blank or 0.</summary>
    private static double? Ranged(Feature feature, string name, double most) => feature.Attributes.Number(name) switch
    {
        null or 0 => null,
        > 0 and var value when value <= most => value,
        var value => throw new InputException(
            Invariant($"{feature.Attributes.Origin}: {name} is {value}, but must be between 0 and {most}. Correct it or leave it blank.")),
    };

    private static void CheckDwellings(Layer layer)
    {
        const double settlementM2 = 10_000;
        if (layer.Dwellings.Footprints?.Count(footprint => footprint?.Area > settlementM2) > layer.Count / 2)
        {
            layer.Request.Warn(
                NoticeCode.WrongKindOfLayer,
                "most of its outlines exceed a hectare, yet each is taken as one building. "
                    + "Settlements belong in areas, and zones in census.");
        }

        if (layer.Dwellings.People?.All(float.IsNaN) == true)
        {
            layer.Request.Note(NoticeCode.CountMissing, "its head counts are all blank, so each dwelling takes the study's occupancy.");
        }

        if ((layer.Dwellings.People ?? layer.Dwellings.Units)?.Count(count => count == 0) is > 0 and var empty)
        {
            layer.Request.Warn(
                NoticeCode.ZeroValue,
                $"{Figures.Count(empty, "dwelling")} taken as empty, for a count of 0 (leave it blank if unknown).");
        }
    }
}
