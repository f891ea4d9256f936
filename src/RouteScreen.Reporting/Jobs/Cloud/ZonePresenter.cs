using NetTopologySuite.Geometries;
using RouteScreen.Analysis;
using RouteScreen.Analysis.Clouds;
using RouteScreen.Analysis.Terrain;

namespace RouteScreen.Reporting;

internal sealed class ZonePresenter(ZoneResult result)
{
    // A village can be made out on a sheet of about this much route.
    private const double SheetM = 12_000;
    private const int MostSheets = 12;

    private readonly DisplayUnits _units = result.Units();
    private readonly string _harm = GasLayers.Percent(result.HarmPercent);

    private IEnumerable<(string? Route, ExposedPlace Place)> Rows =>
        result.Routes.SelectMany(route => route.Places.Select(place => ((string?)route.Name, place)));

    public Presentation Present() => new(Headline(), Tone.Neutral)
    {
        Provisos = [Cases(), PlaceTables.NotValidated],
        Caveats =
        [
            "The zone joins many ruptures in many weathers. Any one of them covers only a part of it.",
            "It says where gas could go, and nothing of how likely that is.",
        ],
        Tables =
        [
            Comparison(),
            .. result.Routes.SelectMany(Inside),
            PlaceTables.Whole(Rows,  "Every figure for each place").Shown(TableUse.FileOnly),
            Ruptures(),
        ],
        Layers = Later.List(() => Layers(result.Drawn())),
        Sheets = Later.List(() => Sheets(result.Drawn())),
        Plots = Later.List(() => result.Routes.Select(Reach)),
    };

    private static double Residents(RouteZone route) => PlaceTables.Residents(route.Places, place => place.PeopleInside);

    private Plot Reach(RouteZone route) => new(
        $"{route.Name}: how far {_harm} reaches",
        PlotAxis.Chainage(route.LengthM, _units),
        PlotAxis.In("Reach", _units.Length) with { Min = 0 })
    {
        Route = route.Name,
        Caption = "From each rupture, in the weather that carries it farthest.",
        Series = [new(new Symbol("", Palette.Vermilion), [.. route.Ruptures.Select(at => (at.ChainageM, at.ReachM))], SeriesKind.Area)],
    };

    private IEnumerable<ShownTable> Inside(RouteZone route)
    {
        var abridged = PlaceTables.Abridged(route.Places, _ => "");
        yield return Listed(abridged, $"Inside the zone of {route.Name}, soonest first", TableUse.Summary);
        if (abridged.Count < route.Places.Count)
        {
            yield return Listed(route.Places.Where(PlaceTables.IsNameless), $"Lone homes and hamlets: {route.Name}", TableUse.Detail);
        }
    }

    private ShownTable Listed(IEnumerable<ExposedPlace> places, string title, TableUse use)
    {
        var table = places.Tabulate("inside", title)
            .Column("name", "Place", place => place.Name)
            .Column("people_inside", "People inside", place => place.PeopleInside, "N0")
            .Column("peak_percent", "Peak (%)", place => place.PeakPercent, "0.0")
            .Column("harm_arrival_min", $"Harmful ({_harm}, min)", place => place.HarmArrivalS / 60, "0.0")
            .Column("soonest_from", "Soonest from", _units.Length, place => place.SoonestFromM)
            .Column("ruptures", "Reached from", place => _units.Span(place.FromM ?? 0, place.ToM ?? 0));
        return table.Shown(use) with { Exported = false };
    }

    private string Headline()
    {
        if (result.Routes is [var only])
        {
            var who = PlaceTables.WhoIsInside(only.Places, _units) ?? "no home, site or road in the study's data";
            return $"The zone of {only.Name} reaches up to {_units.Length.Text(only.WidestM)} from the pipe, and holds {who}.";
        }

        var fewestFirst = result.Routes.OrderBy(Residents).Select(route => $"{Figures.Whole(Residents(route))} for {route.Name}");
        return $"Residents inside each zone: {Figures.Few([.. fewestFirst])}.";
    }

    private string Cases()
    {
        var ground = result.FlatGround ? ", on ground taken as flat" : "";
        return $"A zone is the ground that has {_harm} CO2 after a full-bore rupture{ground}. Ruptures were tried at most "
            + $"{_units.Distance.Text(result.Routes.Max(route => route.SpacingM))} apart, in weather {result.Weathers}. "
            + "Other ruptures and winds can reach farther, so leave a margin.";
    }

    private ShownTable Comparison() => result.Routes.Tabulate("zones", "Zones")
        .Column("route", "Route", route => route.Name)
        .Column("area_ha", "Area (ha)", route => 100 * route.AreaKm2, "N0")
        .Column("widest_km", "Widest (km)", route => route.WidestM / 1000, "N2")
        .Column("residents", "Residents", route => Residents(route), "N0")
        .Column("sites", "Sites", route => PlaceTables.Inside(route.Places, CloudPlaceKind.Site))
        .Column("people_at_sites", "People at sites", route => PlaceTables.AtSites(route.Places, place => place.PeopleInside), "N0")
        .Column("road_km", "Road (km)", route => PlaceTables.RoadInsideM(route.Places) / 1000, "N1")
        .Shown(TableUse.Summary) with
    { Note = "4% CO2 is immediately dangerous to life or health. Sites are counted full. Each time is the soonest in the place." };

    private ShownTable Ruptures() => result.Routes.SelectMany(route => route.Ruptures.Select(rupture => (route.Name, Rupture: rupture)))
        .Tabulate("ruptures", "Ruptures tried")
        .Column("route", "Route", row => row.Name)
        .Column("chainage_m", "Chainage (m)", row => row.Rupture.ChainageM, "N0")
        .Column("reach_m", "Reach (m)", row => row.Rupture.ReachM, "N0")
        .Shown(TableUse.FileOnly);

    private IEnumerable<(string, Envelope)> Sheets(MapData map)
    {
        if (result.Routes is not [{ LengthM: > SheetM } route])
        {
            yield break;
        }

        var count = Math.Min(MostSheets, (int)Math.Ceiling(route.LengthM / SheetM));
        for (var sheet = 0; sheet < count; sheet++)
        {
            var fromM = route.LengthM * sheet / count;
            var toM = route.LengthM * (sheet + 1) / count;
            var ground = map.LineOf(route.Name).Slice(fromM, toM).Bounds.Grown(route.WidestM);
            yield return ($"{route.Name}, {_units.Span(fromM, toM)}", ground.ToEnvelope());
        }
    }

    private IEnumerable<MapLayer> Layers(MapData map)
    {
        // Rival routes' arrival times would hide one another, so each then has a map of its own.
        var isAlone = result.Routes.Count == 1;
        var arrivals = GasLayers.ContoursOf(map, GasMeasure.ArrivalS);
        yield return GasLayers.Arrivals($"Soonest time until {_harm}", arrivals) with { Drawn = isAlone };
        foreach (var route in arrivals.Where(_ => !isAlone).GroupBy(contour => contour.Route))
        {
            yield return GasLayers.Arrivals($"{route.Key}: soonest time until {_harm}", [.. route]) with
            {
                Visible = false,
                Exported = false,
                OwnMap = true,
                IsSubject = true,
            };
        }

        var symbols = result.Routes.Select((route, index) =>
            ((object)route.Name, new Symbol(route.Name, Palette.Series(index + 1)) { Fill = isAlone ? 0 : 0.22 }));
        yield return new MapLayer(
            GasLayers.ContoursOf(map, GasMeasure.PeakPercent).Tabulate("zone", "Emergency planning zone")
                .Column("route", "Route", contour => contour.Route)
                .Column("percent", "Peak (%), at least", contour => contour.Level)
                .Layer(contour => contour.Region),
            LayerStyle.Categories("route", [.. symbols]))
        { IsSubject = true };

        yield return GasLayers.Roads(map, _harm) with { Visible = isAlone };
        yield return BaseLayers.Routes(map.DrawnRoutes) with { IsSubject = true };

        // A marker on every lone home would hide the zone.
        var named = Rows.Where(row => !PlaceTables.IsNameless(row.Place));
        yield return GasLayers.Places(Rows, _harm) with { Drawn = false };
        yield return GasLayers.Places(named, _harm) with { Visible = isAlone, Exported = false };
        yield return GasLayers.Findings(Rows, _harm);
    }
}
