using RouteScreen.Analysis;
using RouteScreen.Analysis.Clouds;
using RouteScreen.Analysis.Terrain;
using RouteScreen.Geometry;

namespace RouteScreen.Reporting;

internal sealed class CloudPresenter(CloudResult result)
{
    private const string PeakTitle = "Peak concentration";

    private readonly DisplayUnits _units = result.Units();
    private readonly string _harm = GasLayers.Percent(result.HarmPercent);

    private IEnumerable<(string? Route, ExposedPlace Place)> Rows => result.Places.Select(place => (result.Route, place));

    public Presentation Present() => new(Headline(), ToneOf())
    {
        Provisos = [Case(), PlaceTables.NotValidated],
        Notes = [Mass()],
        Caveats =
        [
            "This is one rupture in one weather, and says nothing of how likely it is. Another wind or place can reach other people.",
            "Nobody moves: a load outdoors is that of someone who stays put, and one indoors of someone who stays in.",
        ],
        Tables = [.. Tables()],
        Layers = Later.List(() => Layers(result.Drawn())),
        Film = new Film(Later.List(PeakBands), [PeakTitle, GasLayers.RoadsTitle(_harm)], () => result.Drawn().Cloud?.Frames),
        Grids = Later.List(() => Grids(result.Drawn().Cloud?.Grids)),
    };



    private ResultGrid[] Grids(GasGrids? grids) => grids is null ? [] :
    [
        new("peak_percent", "Peak CO2 outdoors, percent by volume", grids.PeakPercent),
        new("load_over_slot", "Toxic load outdoors, as a multiple of SLOT", grids.OutdoorsOverSlot),
        new("indoor_load_over_slot", "Toxic load indoors, as a multiple of SLOT", grids.IndoorsOverSlot),
        new("arrival_s", $"Seconds from the rupture until {GasLayers.Percent(result.ArrivalPercent)} CO2", grids.ArrivalS),
        new("harm_arrival_s", $"Seconds from the rupture until {_harm} CO2", grids.HarmArrivalS),
    ];

    private static MapLayer Load(MapData map, GasMeasure measure, string name, string title)
    {
        var contours = GasLayers.ContoursOf(map, measure);
        var bands = GasLayers.Bands(contours).Tabulate(name, title)
            .Column("level", "Level", band => band.Level > 1 ? "SLOD" : "SLOT")
            .Column("least_load_over_slot", "Load / SLOT, at least", band => band.Level);
        var like = new Symbol("", "") { Width = 0, Fill = GasLayers.BandFill };
        var style = LayerStyle.Categories(
            "level",
            ("SLOT", like with { Label = "Over SLOT: some die", Colour = Palette.Orange }),
            ("SLOD", like with { Label = "Over SLOD: half or more die", Colour = Palette.Ramp(0.8) }));
        return new MapLayer(bands.Layer(band => band.Region), style) { Visible = false, IsSubject = true, OwnMap = contours.Count > 0 };
    }

    /// <summary>Gas that is not harmful takes the pale end of the ramp, and the rest runs from orange to purple.</summary>
    private IEnumerable<(double Percent, Symbol Symbol)> PeakBands()
    {
        var levels = GasLayers.ContoursOf(result.Drawn(), GasMeasure.PeakPercent).ConvertAll(contour => contour.Level);
        var harmless = levels.Count(percent => percent < result.HarmPercent);
        for (var step = 0; step < levels.Count; step++)
        {
            var from = GasLayers.Percent(levels[step]);
            var label = step + 1 < levels.Count ? $"{from} to {GasLayers.Percent(levels[step + 1])}" : $"{from} or more";
            var share = step < harmless ? 0.3 * (step + 0.3) / harmless : 0.45 + 0.18 * (step - harmless);
            yield return (levels[step], new Symbol(label, Palette.Ramp(share)) { Width = 0, Fill = GasLayers.BandFill });
        }
    }

    private Tone ToneOf() => result.Places.Select(PlaceTables.ToneOf).DefaultIfEmpty().Max();

    private string Headline()
    {
        var reach = $"{_harm} CO2 reaches {_units.Length.Text(result.ReachM)} from the rupture";
        var covers = PlaceTables.WhoIsInside(result.Places, _units) ?? "no home, site or road in the study's data";
        var answer = result.ReachM > 0 ? $"{reach}, and covers {covers}." : $"No ground has {_harm} CO2.";
        var peopled = result.Places.Where(place => place.Kind != CloudPlaceKind.Road).ToList();
        var named = peopled.FindAll(place => place.Kind is CloudPlaceKind.Area or CloudPlaceKind.Site);
        if (named.MaxBy(place => place.PeopleInside) is { HarmArrivalS: { } arrivalS } largest)
        {
            return $"{answer} It is at {largest.Name} in {Figures.Duration(arrivalS)}.";
        }

        // The model cannot tell 3% from 4%, so a near miss must not read as safety.
        var missed = (named.Count > 0 ? named : peopled).Where(place => place.HarmArrivalS is null).MaxBy(place => place.PeakPercent);
        return missed is null
            ? answer
            : Invariant($"{answer} {missed.Name} has up to {missed.PeakPercent:0.0}%, from {Figures.Duration(missed.ArrivalS)} on.");
    }

    private string Case()
    {
        var where = result is { Route: { } route, ChainageM: { } chainageM }
            ? $"of {route} at {_units.Length.Text(chainageM)}"
            : $"at {result.Text("cloud.at")}";
        var ground = result.GroundM is { } levelM ? $"where the ground is at {_units.Distance.Text(levelM)}" : "on ground taken as flat";
        return $"This is a full-bore rupture {where}, {ground}, in {result.Weather}.";
    }

    private string Mass() =>
        $"{_units.Mass.Text(result.ReleasedT)} of CO2 escapes in the {Figures.Duration(result.FollowedS)} that the cloud is followed.";

    private IEnumerable<ShownTable> Tables()
    {
        yield return Counts();
        var abridged = PlaceTables.Abridged(result.Places, place => PlaceTables.Harm(place, _harm));
        yield return Listed(abridged, "Places reached, soonest first", TableUse.Summary) with
        {
            Note =
                $"Each figure is the worst in the place. People are those who have {_harm} or, if none do, those whom the cloud reaches.",
        };
        if (abridged.Count < result.Places.Count)
        {
            yield return Listed(result.Places.Where(PlaceTables.IsNameless), "Lone homes and hamlets", TableUse.Detail);
        }

        yield return PlaceTables.Whole(Rows, "Every figure for each place").Shown(TableUse.FileOnly);
    }

    private ShownTable Listed(IEnumerable<ExposedPlace> places, string title, TableUse use)
    {
        var table = places.Tabulate("reached", title)
            .Column("name", "Place", place => place.Name)
            .Column("verdict", "Worst", place => PlaceTables.Harm(place, _harm))
            .Column("people", "People", place => place.HarmArrivalS is null ? place.PeopleReached : place.PeopleInside, "N0")
            .Column("peak_percent", "Peak (%)", place => place.PeakPercent, "0.0")
            .Column("arrival_min", $"Arrives ({GasLayers.Percent(result.ArrivalPercent)}, min)", place => place.ArrivalS / 60, "0.0")
            .Column("harm_arrival_min", $"Harmful ({_harm}, min)", place => place.HarmArrivalS / 60, "0.0");
        return table.Shown(use, PlaceTables.ToneOf) with { Exported = false };
    }

    private ShownTable Counts()
    {
        (string Level, double ReachM, Func<ExposedPlace, double?> People)[] levels =
        [
            ($"{GasLayers.Percent(result.ArrivalPercent)} CO2", result.ArrivalReachM, place => place.PeopleReached),
            ($"{_harm} CO2", result.ReachM, place => place.PeopleInside),
            ("SLOT outdoors", result.SlotReachM, place => place.PeopleOverSlot),
            ("SLOT indoors", result.IndoorSlotReachM, place => place.PeopleOverSlotIndoors),
        ];
        var table = levels.Tabulate("reach", "How far, and how many")
            .Column("level", "Level", row => row.Level)
            .Column("reach_m", "Reach (m)", row => row.ReachM, "N0")
            .Column("residents", "Residents", row => PlaceTables.Residents(result.Places, row.People), "N0")
            .Column("people_at_sites", "People at sites", row => PlaceTables.AtSites(result.Places, row.People), "N0");
        return table.Shown(TableUse.Summary) with
        {
            Note = "4% CO2 is immediately dangerous to life or health. SLOT is the toxic load at which about 1 in 100 people die. "
                + "Sites are counted full, and at the ceiling for their kind if they have no head count.",
        };
    }

    private IEnumerable<MapLayer> Layers(MapData map)
    {
        var peaks = GasLayers.ContoursOf(map, GasMeasure.PeakPercent);
        yield return new MapLayer(
            GasLayers.Bands(peaks).Tabulate("peak", PeakTitle)
                .Column("percent", "Peak (%), at least", band => band.Level)
                .Layer(band => band.Region),
            LayerStyle.Categories("percent", [.. PeakBands().Select(band => ((object)band.Percent, band.Symbol))]))
        { IsSubject = true };

        var arrivals = GasLayers.ContoursOf(map, GasMeasure.ArrivalS);
        yield return GasLayers.Arrivals($"Time until {_harm}", arrivals) with
        {
            Visible = false,
            IsSubject = true,
            OwnMap = arrivals.Count > 0,
        };
        yield return Load(map, GasMeasure.OutdoorsOverSlot, "load_outdoors", "Toxic load outdoors");
        yield return Load(map, GasMeasure.IndoorsOverSlot, "load_indoors", "Toxic load indoors");

        // Files get the polygon. The map gets its outline, which as a line is drawn on the map of every measure.
        var title = $"Farthest that {_harm} reaches";
        var harm = peaks.Where(contour => contour.Level == result.HarmPercent).Tabulate("harm", title)
            .Column("percent", "Peak (%), at least", contour => contour.Level)
            .Column("reach_m", "Reach (m)", _ => result.ReachM, "N0");
        var outline = LayerStyle.Single(new Symbol(title, "#8E1B10") { Width = 1.4, Fill = 0.2 });
        yield return new MapLayer(harm.Layer(contour => contour.Region), outline) { Drawn = false };
        yield return new MapLayer(harm.Layer(contour => contour.Region.Boundary), outline) { Exported = false };

        yield return GasLayers.Roads(map, _harm);
        yield return BaseLayers.Routes(map.DrawnRoutes);
        yield return GasLayers.Places(Rows, _harm);
        yield return GasLayers.Findings(Rows, _harm);
        yield return new MapLayer(
            new[] { result }.Tabulate("rupture", "Rupture")
                .Column("route", "Route", cloud => cloud.Route)
                .Column("chainage_m", "Chainage (m)", cloud => cloud.ChainageM, "N0")
                .Column("weather", "Weather", cloud => cloud.Weather)
                .Layer(cloud => Shapes.Point(cloud.X, cloud.Y)),
            LayerStyle.Single(new Symbol("Rupture", Palette.Yellow) { Marker = Marker.Diamond, Size = 11, Casing = Palette.Ink }))
        { IsSubject = true };
    }
}
