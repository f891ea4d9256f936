using RouteScreen.Analysis;
using RouteScreen.Analysis.Preparation;

namespace RouteScreen.Reporting;

/// <summary>Layers of the study itself that a job may put among its own.</summary>
internal static class BaseLayers
{
    /// <summary>The routes as plain named lines.</summary>
    public static MapLayer Routes(PreparedStudy study) => new(
        study.Data.Routes.Tabulate("routes", "Routes").Column("name", "Route", route => route.Name).Layer(route => route.Lines),
        LayerStyle.Single(new Symbol("Routes", Palette.Ink) { Width = 2.5, Casing = Palette.White }) with { LabelColumn = "name" });

    /// <summary>One of the layers that a single job reads, such as no-go land. It is not exported, since the user has it.</summary>
    public static MapLayer Of(PreparedStudy study, LayerRole role, Symbol symbol) => new(
        study.Data.Layer(role).Tabulate(SettingKey.SnakeCase(role.ToString()), symbol.Label)
            .Column("name", "Name", feature => feature.Name).Layer(feature => feature.Shape),
        LayerStyle.Single(symbol) with { LabelColumn = "name" })
    {
        Exported = false,
    };
}
