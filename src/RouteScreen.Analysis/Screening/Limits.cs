using RouteScreen.Risk;

namespace RouteScreen.Analysis.Screening;

/// <summary>The distances that follow from one transect and the screening settings.</summary>
/// <param name="SeparationM">For each type of development area.</param>
/// <param name="NoticeM">Within which sites and motorways are sought.</param>
/// <param name="BuildingM">Within which one building needs a full QRA.</param>
internal sealed record Limits(SeparationDistances SeparationM, double NoticeM, double BuildingM)
{
    public static Limits Of(RiskModel model, ScreeningSettings settings)
    {
        var curve = model.Resident;
        var separation = new SeparationDistances
        {
            Type1 = settings.SeparationM(curve, 1),
            Type2 = settings.SeparationM(curve, 2),
            Type3 = settings.SeparationM(curve, 3),
        };
        return new Limits(
            separation,
            Math.Max(separation.Type3, curve.DistanceTo(settings.NoticeShare * curve.Peak)),
            Math.Max(settings.MinBuildingM, curve.DistanceTo(settings.BuildingRisk)));
    }
}
