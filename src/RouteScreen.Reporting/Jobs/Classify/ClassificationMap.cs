using NetTopologySuite.Operation.Buffer;
using RouteScreen.Analysis;
using RouteScreen.Analysis.Classification;
using RouteScreen.Geometry;
using RouteScreen.Hazards;

namespace RouteScreen.Reporting;

/// <summary>A classification's layers. Those of a code that does not lead are in the files and the viewer, but start hidden.</summary>
/// <param name="result">The classification.</param>
/// <param name="units">Those of the files' columns.</param>
internal sealed class ClassificationMap(ClassificationResult result, DisplayUnits units)
{
    private static readonly Symbol Building = new("Too near", Palette.Of(Tone.Bad)) { Marker = Marker.Square, Size = 5 };

    private readonly IReadOnlyList<DesignCode> _leading = result.Leading();

    /// <summary>The code whose corridor is shown first: of those that lead, the one that the study is most likely designed to.</summary>
    private DesignCode First
    {
        get
        {
            var british = result.Routes.All(route => route.Substance == Substance.NaturalGas) ? DesignCode.IgemTd1 : DesignCode.Pd8010;
            var likeliest = result.Units().IsUs ? DesignCode.Cfr192 : british;
            return _leading.Contains(likeliest) ? likeliest : _leading[0];
        }
    }

    public IEnumerable<MapLayer> Layers(ClassificationTables tables, LiquidTables liquid)
    {
        foreach (var code in DesignCodes.All)
        {
            var style = ClassStyles.Corridors(code);
            var stretches = tables.Stretches(code).Layer(each => Line(each.Route.Name, each.Item.FromM, each.Item.ToM));
            yield return new(Corridors(code, result.Routes), style)
            {
                Visible = code == First,
                OwnMap = code != First && _leading.Contains(code),
            };
            yield return new(stretches, style) { Drawn = false };
        }

        var map = result.Drawn();
        if (map.TownCentres.Count > 0)
        {
            var style = LayerStyle.Single(new Symbol("Town centres", Palette.Purple)) with { LabelColumn = "name" };
            yield return BaseLayers.Of(map.TownCentres, "town_centres", style);
        }

        if (map.Hca.Count > 0)
        {
            var style =
                LayerStyle.Single(new Symbol("Given high consequence areas", Palette.Green) { Fill = 0.3 }) with { LabelColumn = "name" };
            yield return BaseLayers.Of(map.Hca, "hca", style);
        }

        var areas = tables.Noted("consequence_areas", "Consequence areas", route => [("HCA", route.Hca), ("MCA", route.Mca)]);
        yield return new(
            areas.Layer(each => Line(each.Route.Name, each.Item.Where.FromM, each.Item.Where.ToM)),
            LayerStyle.Categories("kind", ("MCA", ClassStyles.Moderate), ("HCA", ClassStyles.High)))
        {
            Visible = false,
            OwnMap = _leading.Contains(DesignCode.Cfr192),
        };
        if (liquid.HasAny)
        {
            yield return new(
                liquid.Segments().Layer(each => Line(each.Route.Name, each.Item.Where.FromM, each.Item.Where.ToM)),
                LayerStyle.Categories(
                    "kind", (LiquidTables.NotKnown, ClassStyles.NotKnown), (LiquidTables.Affects, ClassStyles.CouldAffect)))
            {
                Visible = liquid.Leads,
            };
            yield return new(
                liquid.Stretches().Layer(each => Line(each.Route.Name, each.Item.FromM, each.Item.ToM)),
                LayerStyle.Single(new Symbol("49 CFR 195 wall and cover", Palette.Ink)))
            {
                Drawn = false,
            };
        }

        if (result.Changes is not null)
        {
            yield return new(
                tables.Changes().Layer(change => Line(change.Route, change.FromM, change.ToM)),
                LayerStyle.Single(new Symbol("Class changed", Palette.Vermilion) { Width = 8 }));
        }

        yield return BaseLayers.Routes(map.DrawnRoutes);
        yield return new(
            tables.Infringements().Layer(each => Shapes.Point(each.Item.X, each.Item.Y)),
            LayerStyle.Single(Building) with { CoarsestMetresPerPixel = 30 })
        {
            Visible = _leading.Any(DesignCodes.IsBritish),
        };
        if (liquid.HasAny)
        {
            yield return new(liquid.Valves().Layer(each => Shapes.Point(each.Item.X, each.Item.Y)), LayerStyle.Single(ClassStyles.Valve))
            {
                Visible = liquid.Leads,
            };
        }

        if (result.Routes.Any(route => route.SetbackBreaches.Count > 0))
        {
            yield return new(
                tables.Breaches().Layer(each => Shapes.Point(each.Item.X, each.Item.Y)),
                LayerStyle.Single(Building with { Label = "Inside a setback" }) with { CoarsestMetresPerPixel = 100 });
        }
    }

    public Shape Line(string route, double fromM, double toM) => result.Drawn().LineOf(route).ToLineString(fromM, toM);

    public ResultLayer Corridors(DesignCode code, IEnumerable<RouteClassification> routes) =>
        routes.SelectMany(route => route.ClassRuns(code).Select(run => (Route: route, run[0].Class, run[0].FromM, run[^1].ToM)))
            .Tabulate($"corridor_{code.Key()}", $"{code.Title()} corridor")
            .Column("route", "Route", run => run.Route.Name)
            .Column("class", "Class", run => run.Class)
            .Column("from", "From", units.Distance, run => run.FromM)
            .Column("to", "To", units.Distance, run => run.ToM)
            .Layer(run => Line(run.Route.Name, run.FromM, run.ToM).Buffer(run.Route.CorridorHalfWidthM.For(code), EndCapStyle.Flat));
}
